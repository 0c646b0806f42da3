import { valueOrInfinity, type Figure } from '../queueing/figure.ts';
import type { Flows } from '../queueing/port.ts';
import type { Placement, Stream, Tally } from './placement.ts';
import { worstPathSum } from './routing.ts';

/** The jitter of every stream at every step: what it carried in, and the longest waits before that step. */
export class Jitters {
  /** By slot. */
  private readonly arriving: Float64Array;
  /** By stream: at the destination, and the step before which the jitter is a proven bound. */
  private readonly final: Float64Array;
  private readonly provenSteps: Float64Array;

  constructor({ slots, streamCount }: Placement) {
    this.arriving = new Float64Array(slots);
    this.final = new Float64Array(streamCount);
    this.provenSteps = new Float64Array(streamCount);
  }

  /** Adds up a stream's waits. The ports where it now arrives with another jitter go into `changedPorts`. */
  accumulate(stream: Stream, waits: Figure[][], changedPorts?: Set<number>): void {
    const { index, firstSlot, demand, route, tallies } = stream;
    let provenSteps = Infinity;
    const waiting = worstPathSum(
      route,
      (step) => {
        const wait = waits[tallies[step].port][tallies[step].queue];
        if (wait.kind === 'estimate') provenSteps = Math.min(provenSteps, step + 1);
        return valueOrInfinity(wait);
      },
      (step, upstream) => {
        const jitter = demand.jitter + upstream;
        if (jitter !== this.arriving[firstSlot + step]) changedPorts?.add(tallies[step].port);
        this.arriving[firstSlot + step] = jitter;
      },
    );
    this.final[index] = demand.jitter + waiting;
    this.provenSteps[index] = provenSteps;
  }

  at({ firstSlot }: Stream, step: number): number {
    return this.arriving[firstSlot + step];
  }

  atDestination({ index }: Stream): number {
    return this.final[index];
  }

  /** Whether the waits before a step, or on the whole route, are all proven bounds. */
  isProven({ index }: Stream, step = Number.MAX_VALUE): boolean {
    return step < this.provenSteps[index];
  }

  areProven(tallies: Tally[]): boolean {
    return tallies.every(({ streams, steps }) => streams.every((stream, at) => this.isProven(stream, steps[at])));
  }

  /** The flows of some tallies, grouped by the jitter that they arrive with, worst first. */
  groupsOf(tallies: Tally[]): Flows['jitters'] {
    const groups: Flows['jitters'] = [];
    let total = 0;
    for (const { slots, flows } of tallies) {
      for (let at = 0; at < slots.length; at++) {
        if (flows[at] === 0) continue;
        groupOf(groups, this.arriving[slots[at]]).share += flows[at];
        total += flows[at];
      }
    }
    for (const group of groups) group.share /= total;
    return groups;
  }
}

/** Finds or inserts a group. A Map would box each number, and is several times slower. */
function groupOf(groups: Flows['jitters'], jitter: number): Flows['jitters'][number] {
  let [low, high] = [0, groups.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (groups[middle].jitter > jitter) low = middle + 1;
    else high = middle;
  }
  if (groups[low]?.jitter !== jitter) groups.splice(low, 0, { jitter, share: 0 });
  return groups[low];
}
