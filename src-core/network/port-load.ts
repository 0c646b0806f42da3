import { isWithin, roundUp } from '../numeric/rounding.ts';
import type { Flows, PortLoad, QueueLoad } from '../queueing/port.ts';
import { referencePacket, type PortTask, type QueueTask } from './port-task.ts';
import { countsUnderHash } from './uneven-split.ts';

/** A buffer this many packets deep is solved as a fluid, unless the plan says otherwise. */
const FLUID_FROM = 100;

/** What the methods take: buffers in bits, models chosen, and each source's flows rounded up. */
export function loadOf(task: PortTask): PortLoad {
  const { capacity, queues } = task;
  const counts = countsUnderHash(task);
  return { capacity, queues: queues.map((queue, index) => queueLoadOf(queue, capacity, counts?.[index])) };
}

function queueLoadOf(task: QueueTask, capacity: number, counts?: number[]): QueueLoad {
  const { queue, lossBudget, traffic, held } = task;
  const packet = referencePacket(task);
  const size = queue.buffer;
  const buffer =
    size.unit === 'unlimited' ? Infinity : size.amount * { bits: 1, packets: packet, seconds: capacity }[size.unit];
  const model = queue.model ?? (isWithin(FLUID_FROM * packet, buffer) ? 'fluid' : 'packet');
  const flows: Flows[] = [];
  traffic.forEach(({ source, count, jitters, ownJitter, forwarded }, at) => {
    if (count > 0) flows.push({ source, count: roundUp(counts?.[at] ?? count), jitters, ownJitter, forwarded });
  });
  const { id, priority, weight, dropper } = queue;
  return { id, priority, weight, buffer, model, dropper, lossBudget, flows, held };
}

/** Whether the queue's loss depends on the jitter of its flows. */
export function feelsJitter({ model, dropper }: QueueLoad): boolean {
  return model === 'packet' || dropper !== undefined;
}

/** Whether the settings of other ports bear on the queue's loss. */
export function feelsUpstream(queue: QueueLoad): boolean {
  return feelsJitter(queue) || queue.held !== undefined;
}
