import { getOrCreate } from '../numeric/lists.ts';
import { roundUp } from '../numeric/rounding.ts';
import { lastPassing } from '../numeric/search.ts';
import { LIMITS } from '../plan/limits.ts';
import { livesOnLeftovers, withLeastWeight } from '../queueing/leftovers.ts';
import type { PortLoad } from '../queueing/port.ts';
import { judgeQueue } from '../queueing/verdict.ts';
import { loadOf } from './port-load.ts';
import type { PortSolver } from './port-solver.ts';
import { withFlows, type Traffic } from './port-task.ts';

/** The search for the most flows of one source that one queue can bear. */
interface Search {
  port: PortSolver;
  queue: number;
  loadWith: (flows: number) => PortLoad;
  present: number;
  most: number;
  /** All that the answer depends on, but for weights and the state budget. */
  question: string;
}

/**
 * The most flows of a source in a queue, other traffic unchanged, that keep this queue within its budget, and with it
 * every other queue of the port that is within its own now.
 */
export function admissibleFlows(port: PortSolver, index: number, { source, count }: Traffic): number {
  const { task, load, stateBudget } = port;
  const present = roundUp(count);
  const guarded = port.queuesByCost(index).filter((queue) => queue === index || port.verdict(queue).ok);
  const loads = new Map([[present, load]]);
  const loadWith = (flows: number): PortLoad =>
    getOrCreate(loads, flows, () => loadOf(withFlows(task, index, source, flows)));

  // Beyond this, the mean rate alone loses more than the budget.
  const budget = load.queues[index].lossBudget ?? 0;
  let most = Math.min(LIMITS.flowsPerDemand, Math.floor(task.capacity / (1 - budget) / source.mean) + 1);
  for (const queue of guarded) {
    // Flows can change the model of the queue that they join, since they can change its largest packet.
    const upstream = port.upstreamKeyOf(queue, present === 0 || present > most);
    const search = {
      port,
      queue,
      loadWith,
      present,
      most,
      question: `${index} ${source.id} ${queue} ${most} ${upstream}`,
    };
    most = port.memo(
      `admit ${stateBudget} ${search.question} ${port.weightKeyOf(queue)}`,
      () => limitOnLeftovers(search) ?? limitOf(search),
    );
  }
  return most;
}

function limitOf({ port, queue, loadWith, present, most }: Search): number {
  const margin = (flows: number): number =>
    (flows === present ? port.verdict(queue) : judgeQueue(loadWith(flows), queue, port.stateBudget, 'loss')).margin;
  return mostWithin(margin, present, most);
}

/**
 * A weighted queue usually reaches its limit far beyond its share. That limit is found without the weights, and so it
 * outlasts a change of them. Undefined where it is not so.
 */
function limitOnLeftovers({ port, queue, loadWith, present, most, question }: Search): number | undefined {
  if (!livesOnLeftovers(loadWith(most), queue, 0)) return undefined;
  const bracket = port.memo(`leftovers ${question}`, () => {
    const least = (flows: number): PortLoad => withLeastWeight(loadWith(flows), queue);
    const limit = mostWithin((flows) => judgeQueue(least(flows), queue, 0, 'loss').margin, present, most);
    const ends = [limit, Math.min(most, limit + 1)];
    return ends.every((flows) => livesOnLeftovers(least(flows), queue, 0)) ? ends : [];
  });
  return bracket.every((flows) => livesOnLeftovers(loadWith(flows), queue, port.stateBudget)) ? bracket[0] : undefined;
}

function mostWithin(margin: (flows: number) => number, present: number, most: number): number {
  const now = margin(present);
  if (now > 0) {
    const empty = margin(0);
    if (empty > 0) return 0;
    const atMost = most < present ? margin(most) : now;
    return atMost <= 0 ? most : lastPassing(margin, [0, empty], [Math.min(most, present), atMost]);
  }
  if (most <= present) return most;
  const atMost = margin(most);
  return atMost <= 0 ? most : lastPassing(margin, [present, now], [most, atMost]);
}
