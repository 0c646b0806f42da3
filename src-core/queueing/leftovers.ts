import { isWithin } from '../numeric/rounding.ts';
import { activeQueues, isPastStateBudget } from './fluid/inputs.ts';
import { overflowRate } from './many-sources/overflow.ts';
import { roomForFluid } from './many-sources/packet-scale.ts';
import { candidatesOf, meanSurplus, solved } from './many-sources/reduced-queues.ts';
import { meanRate, standingOf, type PortLoad } from './port.ts';

/** Of each peer's weight, what a queue has at a port that `withLeastWeight` gives. */
const LEAST_WEIGHT = 1e-6;

/**
 * Whether a weighted fluid queue is so far beyond its share that it lives on what its peers leave unused: every figure
 * that rests on a weight is over the budget. Its verdict is then that of the one reduction that pools it with all its
 * peers. That has no weight in it, so the verdict is the same under all weights for which this holds.
 */
export function livesOnLeftovers(port: PortLoad, index: number, stateBudget: number): boolean {
  const queue = port.queues[index];
  const { model, buffer, dropper, lossBudget, flows } = queue;
  if (model !== 'fluid' || buffer === Infinity || dropper !== undefined || lossBudget === null) return false;
  if (flows.length === 0 || activeQueues(port, standingOf(port, index).peers).length === 0) return false;
  const candidates = candidatesOf(port, index);
  const [weighted, pooled] = [candidates.slice(0, -1), candidates.at(-1)!];
  const isOver = (lostRate: number): boolean => !isWithin(lostRate, lossBudget * meanRate(queue));
  // No method finds less loss than the mean rate causes.
  if (weighted.every((each) => isOver(meanSurplus(each)))) return true;
  // Short of that, an exact method might find less than the estimate. And the verdict also uses the rate that the queue
  // can be served, which is that of the reduction with the most to spare.
  return (
    isPastStateBudget(queue, { stateBudget }) &&
    weighted.every((each) => meanSurplus(each) >= meanSurplus(pooled)) &&
    weighted.map(solved).every((reduced) => isOver(overflowRate(reduced, roomForFluid(reduced, buffer))))
  );
}

/** The port with equal weights, but for one queue that has next to none. */
export function withLeastWeight(port: PortLoad, index: number): PortLoad {
  return { ...port, queues: port.queues.map((queue, at) => ({ ...queue, weight: at === index ? LEAST_WEIGHT : 1 })) };
}
