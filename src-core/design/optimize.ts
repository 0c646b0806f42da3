import { getOrCreate, maxOf, sumOf } from '../numeric/lists.ts';
import { hopLosses, missesOf } from '../network/demand-figures.ts';
import { judgedLoss } from '../network/kinds.ts';
import { Network, type SolveOptions } from '../network/network.ts';
import type { Progress } from '../network/results.ts';
import { worstRatioOf, type WorstRatio } from '../network/worst-ratio.ts';
import type { Plan, Scheduler } from '../plan/plan.ts';
import type { Figure } from '../queueing/figure.ts';
import { apportion, gridOf, PERCENT, refine } from './weight-search.ts';
import { WeightTuner, type Level } from './weight-tuner.ts';

export interface OptimizeOptions extends SolveOptions {
  /** Give each port weights of its own. By default each scheduler keeps one set. */
  perPort?: boolean;
  onProgress?: Progress;
}

export interface Outcome extends WorstRatio {
  /** Whether every demand meets its targets. */
  ok: boolean;
  demandsMissed: number;
}

export interface TunedQueue {
  id: string;
  /** The weight in the plan, and its share of the priority level in percent. */
  was: number;
  wasPercent: number;
  /** The best weight. Where it differs from `was`, the weights of a level add up to 100. */
  weight: number;
  /** The best in whole percentages. */
  percent: number;
  /** At the port where it is worst. */
  before: { ratio: number; loss: Figure };
  after: { ratio: number; loss: Figure };
}

export interface Optimization {
  ok: boolean;
  before: Outcome;
  after: Outcome;
  /** With each queue's `percent` as its weight. */
  wholePercent: Outcome;
  /** Those with weighted queues that carry traffic; when tuned by port, one entry a port. */
  schedulers: { id: string; port?: { link: string; from: string; to: string }; queues: TunedQueue[] }[];
}

const MOST_ROUNDS = 3;

/** The weights that minimise the worst ratio of loss to budget, keeping the delay and jitter targets that are met. */
export function optimize(plan: Plan, { perPort, onProgress, stateBudget, cache }: OptimizeOptions = {}): Optimization {
  const network = new Network(plan, { stateBudget, cache });
  const tuner = new WeightTuner(network);
  const shared = levelsOf(network);
  const levels = perPort
    ? shared.flatMap(({ ports, queues }) => ports.map((port) => ({ ports: [port], queues })))
    : shared;
  const snapshot = (): [Level, number[]][] => levels.map((level) => [level, tuner.weightsOf(level)]);
  const worstQueues = (): TunedQueue['before'][][] =>
    levels.map(({ ports, queues }) => queues.map((queue) => worstAt(network, ports, queue)));
  const [start, before, queuesBefore] = [snapshot(), outcomeOf(tuner), worstQueues()];

  tune(tuner, shared, 1, (done) => onProgress?.(done * (perPort ? 0.1 : 0.8), 'Tuning each scheduler'));
  if (perPort) tune(tuner, levels, 1, (done) => onProgress?.(0.1 + 0.7 * done, 'Tuning each port'));
  let best = snapshot();
  tuner.impose(best.map(([level, weights]) => [level, apportion(weights, PERCENT).map((share) => share / PERCENT)]));
  tune(tuner, levels, PERCENT, (done) => onProgress?.(0.8 + 0.2 * done, 'Rounding to whole percentages'));
  const [whole, wholePercent] = [snapshot(), outcomeOf(tuner)];
  if (!tuner.impose(best)) best = whole;
  // The plan's own weights stay unless the others are strictly better.
  tuner.impose(start);
  if (!tuner.impose(best)) tuner.impose((best = start));

  const queuesAfter = worstQueues();
  const entries = new Map<number, Optimization['schedulers'][number]>();
  levels.forEach(({ ports: [first], queues }, level) => {
    const { scheduler, link, from, to } = network.ports[first];
    const entry = getOrCreate(entries, first, () => ({
      id: scheduler.id,
      ...(perPort && { port: { link: link.id, from, to } }),
      queues: [],
    }));
    const total = sumOf(start[level][1], (weight) => weight);
    queues.forEach((queue, at) => {
      const [was, weight, percent] = [start, best, whole].map((weights) => weights[level][1][at]);
      const figures = { before: queuesBefore[level][at], after: queuesAfter[level][at] };
      entry.queues.push({
        id: scheduler.queues[queue].id,
        was,
        wasPercent: (100 * was) / total,
        weight,
        percent,
        ...figures,
      });
    });
  });
  const after = outcomeOf(tuner);
  return { ok: after.ok, before, after, wholePercent, schedulers: [...entries.values()] };
}

function levelsOf({ ports, placement }: Network): Level[] {
  const busyPorts = new Map<Scheduler, number[]>();
  for (const { index, scheduler } of ports) {
    if (placement.tallies[index].length > 0) getOrCreate(busyPorts, scheduler, () => []).push(index);
  }
  return [...busyPorts].flatMap(([{ queues }, indexes]) => {
    const byPriority = new Map<number, number[]>();
    queues.forEach(({ priority }, index) => getOrCreate(byPriority, priority, () => []).push(index));
    return [...byPriority.values()]
      .filter((level) => level.length > 1)
      .map((level) => ({ ports: indexes, queues: level }));
  });
}

/** Levels affect each other through delay and jitter, so it goes round again while any of them improves. */
function tune(tuner: WeightTuner, levels: Level[], unit: number, report: (done: number) => void): void {
  for (let round = 0, hasImproved = true; round < (levels.length > 1 ? MOST_ROUNDS : 1) && hasImproved; round++) {
    hasImproved = false;
    levels.forEach((level, position) => {
      const offerWeights = tuner.offerFor(level);
      const offer = (shares: number[]): boolean => {
        report(1 - (2 - position / levels.length) / 2 ** (round + 1));
        const isBetter = offerWeights(shares.map((share) => share / PERCENT));
        hasImproved ||= isBetter;
        return isBetter;
      };
      const climb = (): void => refine(apportion(tuner.weightsOf(level), unit), unit, offer);
      // Climbing first sets a high bar, which lets most of the grid be turned down at its first port.
      climb();
      if (round === 0 && unit === 1 && [...gridOf(level.queues.length)].filter(offer).length > 0) climb();
    });
  }
}

function worstAt(network: Network, ports: number[], queue: number): TunedQueue['before'] {
  const ratio = maxOf(ports, (port) => network.solver(port).lossRatio(queue));
  const port = ports.find((each) => network.solver(each).lossRatio(queue) === ratio)!;
  return { ratio, loss: judgedLoss(network, port, queue, network.solver(port).verdict(queue)) };
}

function outcomeOf({ network }: WeightTuner): Outcome {
  const losses = hopLosses(network);
  const missing = network.placement.streams.filter(
    (streams) => streams.length === 0 || streams.some((stream) => missesOf(network, stream, losses).length > 0),
  );
  return { ok: missing.length === 0, ...worstRatioOf(network), demandsMissed: missing.length };
}
