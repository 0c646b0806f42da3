import { getOrCreate } from '../../numeric/lists.ts';
import { chainOf, countOccupancies, type Copies, type Direction } from '../../traffic/chain.ts';
import type { Source } from '../../traffic/source.ts';
import type { PortLoad, QueueLoad } from '../port.ts';

/** Identical flows, and what each sends into every stream in every state. */
export interface Input {
  source: Source;
  count: number;
  rates: number[][];
}

/**
 * The independent inputs of some queues, where each stream is the traffic of a list of queues. A layered source is one
 * input however many queues it feeds, and sources that differ only in name or packet size are counted together.
 */
export function inputsOf(streams: readonly (readonly QueueLoad[])[]): Input[] {
  const inputs: Input[] = [];
  const layered = new Map<string, Input[]>();
  streams.forEach((queues, stream) => {
    for (const { source, count } of queues.flatMap((queue) => queue.flows)) {
      const sameFlows = source.layers ? getOrCreate(layered, source.id, () => []) : [];
      let left = count;
      const feed = (input: Input) => {
        input.rates[stream] = input.rates[stream].map((rate, state) => rate + source.rates[state]);
        left -= input.count;
      };
      const enlist = (input: Input) => [inputs, sameFlows].forEach((list) => list.push(input));
      for (const input of [...sameFlows]) {
        if (left === 0) break;
        if (input.count > left) enlist({ ...input, count: input.count - left, rates: [...input.rates] });
        input.count = Math.min(input.count, left);
        feed(input);
      }
      if (left === 0) continue;
      const fresh = { source, count: left, rates: streams.map(() => source.rates.map(() => 0)) };
      enlist(fresh);
      feed(fresh);
    }
  });
  return mergeAlike(inputs.map(flattenSteady));
}

/** The states of the inputs' joint chain. */
export function statesOf(inputs: readonly Input[]): number {
  return inputs.reduce((states, { rates, count }) => states * countOccupancies(rates[0].length, count), 1);
}

export function partsOf(inputs: readonly Input[], direction: Direction = 'reversed'): Copies[] {
  return inputs.map(({ source, rates, count }) => ({ chain: chainOf(source, rates, direction), count }));
}

/** Those of the listed queues that carry traffic. */
export function activeQueues({ queues }: PortLoad, indexes: readonly number[]): QueueLoad[] {
  return indexes.map((index) => queues[index]).filter(({ flows }) => flows.some(({ source }) => source.peak > 0));
}

/** Whether one layered source feeds two of the queues, which makes their traffic correlated. */
export function shareFlows(queues: readonly QueueLoad[]): boolean {
  const layered = queues.flatMap(({ flows }) => flows.filter(({ source }) => source.layers));
  return new Set(layered.map(({ source }) => source.id)).size < layered.length;
}

/** A chain whose rates never change needs only one state. */
function flattenSteady(input: Input): Input {
  if (input.rates.some(varies)) return input;
  const source = { ...input.source, transitions: [[0]], stationary: [1] };
  return { source, count: input.count, rates: input.rates.map((stream) => [stream[0]]) };
}

function varies(rates: number[]): boolean {
  return rates.some((rate) => rate !== rates[0]);
}

function mergeAlike(inputs: Input[]): Input[] {
  const equal = (first: number[][], second: number[][]) =>
    first.every((row, from) => row.every((value, to) => value === second[from][to]));
  const byRates = new Map<string, Input[]>();
  return inputs.filter((input) => {
    const alike = getOrCreate(byRates, input.rates.join(';'), () => []);
    const twin = alike.find(({ source }) => equal(source.transitions, input.source.transitions));
    if (twin) twin.count += input.count;
    else alike.push(input);
    return !twin;
  });
}

/** Every exact model of a queue holds its own flows. If they alone have too many states, none need be tried. */
export function isPastStateBudget(queue: QueueLoad, { stateBudget }: { stateBudget: number }): boolean {
  return queue.flows.some(
    ({ source: { rates }, count }) => varies(rates) && countOccupancies(rates.length, count) > stateBudget,
  );
}
