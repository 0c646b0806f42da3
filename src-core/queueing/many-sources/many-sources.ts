import { minOf } from '../../numeric/lists.ts';
import type { Method } from '../method.ts';
import { meanRate, type PortLoad } from '../port.ts';
import { assuredService, loadFits } from '../service.ts';
import { heldOverflow } from './held-backlog.ts';
import { overflowRate, type ReducedQueue } from './overflow.ts';
import { collisionRate, roomForFluid } from './packet-scale.ts';
import { candidatesOf, meanSurplus, reducedQueues, solved } from './reduced-queues.ts';
import { estimatedTails } from './tails.ts';

/**
 * The loss of a link without a buffer, lowered by the decay of the queue's tail over the buffer, in the best of the
 * queue's reductions. It serves any scheduler and any number of flows at the same small cost.
 *
 * It is no proven bound. It is loosest for a light queue beside heavy ones, whose excess it charges to that queue.
 */
export const manySources: Method = {
  name: 'many-sources',
  summary: 'Estimate of fluid loss on the safe side, for any scheduler and any number of flows',
  decides: (model) => model === 'fluid',
  solve(port, index, request) {
    const queue = port.queues[index];
    if (queue.buffer === Infinity && !loadFits(port, index)) {
      return { reason: 'The mean load does not fit, so the unlimited buffer grows without end.' };
    }
    const lost = minOf(reducedQueues(port, index), (reduced) => overflowRate(reduced, queue.buffer));
    const tails =
      request.detail === 'all' &&
      estimatedTails(reducedQueues(port, index), queue, assuredService(port, index).rate, request);
    return { kind: 'estimate', loss: Math.min(1, lost / meanRate(queue)), ...tails };
  },
};

/**
 * `many-sources` for a queue of packets in a network, the part of it that is due to traffic held upstream, and the
 * reduction that gave it: the one with the least loss of its own.
 */
export function manySourcesInPackets(
  port: PortLoad,
  index: number,
): { loss: number; held: number; reduced: ReducedQueue } {
  const queue = port.queues[index];
  const candidates = candidatesOf(port, index).toSorted((first, second) => meanSurplus(first) - meanSurplus(second));
  let [least, best] = [Infinity, solved(candidates[0])];
  for (const candidate of candidates) {
    if (Math.max(0, meanSurplus(candidate)) >= least) break;
    const reduced = solved(candidate);
    const overflow = overflowRate(reduced, roomForFluid(reduced, queue.buffer));
    const lost = overflow < least ? overflow + collisionRate(reduced, queue.buffer) : overflow;
    if (lost < least) [least, best] = [lost, reduced];
  }
  const held = heldOverflow(port, index, best) / meanRate(queue);
  return { loss: Math.min(1, least / meanRate(queue) + held), held, reduced: best };
}
