import { maxOf, sumOf } from '../numeric/lists.ts';
import { roundUp } from '../numeric/rounding.ts';
import type { Queue } from '../plan/plan.ts';
import type { Flows, QueueLoad } from '../queueing/port.ts';
import type { Source } from '../traffic/source.ts';

/** A port with its traffic, as plain data that another process can solve. */
export interface PortTask {
  capacity: number;
  queues: QueueTask[];
}

export interface QueueTask {
  queue: Queue;
  lossBudget: number | null;
  /** Every source that the queue's classes use anywhere in the plan, in the plan's order. */
  traffic: Traffic[];
  held?: QueueLoad['held'];
}

export interface Traffic {
  source: Source;
  /** Flows at this port, with fractions; it may be 0. */
  count: number;
  jitters: Flows['jitters'];
  ownJitter: number;
  forwarded: number;
  /** Where a hash decides which flows come here: the variance of their number, and the most, both over `count`. */
  hashed?: { variance: number; most: number };
}

export const NO_JITTER: Flows['jitters'] = [{ jitter: 0, share: 1 }];

/** The packet by which a buffer is measured when the plan has no traffic for its queue. */
const ETHERNET_PACKET = 12_000;

/** The mean rate of the queue's traffic, with no rounding of flows and no allowance for a split. */
export function offeredRate({ traffic }: QueueTask): number {
  return sumOf(traffic, ({ source, count }) => source.mean * count);
}

/** The queue's largest packet; for an idle queue, the largest that could come. */
export function referencePacket({ traffic }: QueueTask): number {
  const present = maxOf(traffic, ({ source, count }) => (count > 0 ? source.packet : 0));
  return present || maxOf(traffic, ({ source }) => source.packet) || ETHERNET_PACKET;
}

/**
 * The same port with `count` flows of a source in a queue, and in every other queue that its layers feed.
 * New flows carry the source's worst jitter, and flows that are taken away are those with the least.
 */
export function withFlows(task: PortTask, index: number, source: Source, count: number): PortTask {
  const queues = task.queues.map((queue, at) => {
    if (at !== index && !source.layers) return queue;
    const traffic = queue.traffic.map((each) =>
      each.source.id === source.id ? { ...each, count, jitters: resized(each, count) } : each,
    );
    return { ...queue, traffic };
  });
  return { capacity: task.capacity, queues };
}

/** `jitters` are sorted, worst first. */
function resized({ count: before, jitters }: Traffic, count: number): Flows['jitters'] {
  if (jitters.length === 1 || count === 0) return jitters;
  const scale = roundUp(before) / count;
  let left = 1;
  return jitters.flatMap(({ jitter, share }, position) => {
    const kept = Math.min(left, share * scale + (position === 0 ? Math.max(0, 1 - scale) : 0));
    left -= kept;
    return kept > 0 ? [{ jitter, share: kept }] : [];
  });
}

/** The same port with one queue's settings changed. */
export function withQueue(task: PortTask, index: number, changes: Partial<Queue>): PortTask {
  const queues = task.queues.with(index, { ...task.queues[index], queue: { ...task.queues[index].queue, ...changes } });
  return { capacity: task.capacity, queues };
}
