import { maxOf, minOf, sumOf } from '../numeric/lists.ts';
import { findPeak } from '../numeric/roots.ts';
import { effectiveBandwidth, tailDecay } from '../traffic/effective-bandwidth.ts';
import type { Figure } from './figure.ts';
import { reducedQueues } from './many-sources/reduced-queues.ts';
import type { ReducedQueue } from './many-sources/overflow.ts';
import { collisionBacklog, meanRipple } from './many-sources/packet-scale.ts';
import { drainRate, overloadChance } from './many-sources/tails.ts';
import { mixTraffic } from './mixture.ts';
import { largestPacket, meanRate, standingOf, type PortLoad, type QueueLoad } from './port.ts';
import { assuredService, loadFits, probabilityOf } from './service.ts';

// Waits follow from loads alone, never from jitter or from a loss figure, so that rings need no iteration.

/** The time to drain a full buffer at the assured rate. An unlimited buffer counts as the size that is rarely exceeded. */
export function longestWait(port: PortLoad, index: number): Figure {
  const probability = probabilityOf(port.queues[index]);
  const backlog = (queue: number): number => {
    const { buffer } = port.queues[queue];
    return buffer === Infinity ? backlogExceeded(port, queue, probability) : buffer;
  };
  const { wait, isBehindPriority } = waitBehind(port, index, backlog);
  const isBound = !isBehindPriority && port.queues[index].buffer < Infinity;
  return waitFigure(wait, isBound ? 'upper-bound' : 'estimate', 'longest-wait');
}

/** The wait that is exceeded with the probability of the loss budget. A deep buffer is rarely full. */
export function likelyWait(port: PortLoad, index: number): Figure {
  const probability = probabilityOf(port.queues[index]);
  const backlog = (queue: number): number =>
    Math.min(port.queues[queue].buffer, backlogExceeded(port, queue, probability));
  return waitFigure(waitBehind(port, index, backlog).wait, 'estimate', 'many-sources');
}

/** The wait from packet collisions, plus the area under the fluid queue's tail. */
export function estimatedMeanWait(port: PortLoad, index: number): number {
  return (
    meanPacketWait(port, index) + minOf(reducedQueues(port, index), (reduced) => fluidWait(reduced, port.queues[index]))
  );
}

/** The M/D/1 wait, with Cobham's factors for priority. Few flows are periodic, and then wait no more than their ripple. */
export function meanPacketWait(port: PortLoad, index: number): number {
  const { capacity, queues } = port;
  const { higher, peers, share } = standingOf(port, index);
  const loadOf = (queue: number): number => meanRate(queues[queue]) / capacity;
  const ahead = sumOf(higher, loadOf);
  const level = Math.min(loadOf(index) + sumOf(peers, loadOf), loadOf(index) / share);
  const [reduced] = reducedQueues(port, index);
  const rippleWait = (meanRipple(reduced) + reduced.blocking) / (share * capacity * Math.max(0, 1 - ahead));
  if (ahead + level >= 1) return rippleWait;
  const residual = sumOf(queues, ({ flows }) =>
    sumOf(flows, ({ source, count }) => count * source.mean * source.packet),
  );
  return Math.min(rippleWait, residual / (2 * capacity * capacity * (1 - ahead) * (1 - ahead - level)));
}

function fluidWait(reduced: ReducedQueue, queue: QueueLoad): number {
  const { total, capacity, excess, decay } = reduced;
  if (decay === 0) return Infinity;
  if (excess === 0) return 0;
  const waiting = Math.min(1, (overloadChance(reduced) * capacity) / total.mean);
  return (waiting * -Math.expm1(-decay * queue.buffer)) / decay / drainRate(reduced, queue);
}

/** The content that a queue with no limit exceeds with this probability. */
function backlogExceeded(port: PortLoad, index: number, probability: number): number {
  if (port.queues[index].flows.length === 0) return 0;
  if (!loadFits(port, index)) return Infinity;
  return reducedQueues(port, index).reduceRight((least, reduced) => {
    const { total, capacity, decay } = reduced;
    if (decay === 0) return least;
    const fluid = decay === Infinity ? 0 : (-Math.log(probability) - total.saddlePoint(capacity).exponent) / decay;
    return fluid >= least ? least : Math.min(least, Math.max(0, fluid) + collisionBacklog(reduced, probability));
  }, Infinity);
}

function waitBehind(
  port: PortLoad,
  index: number,
  backlog: (queue: number) => number,
): { wait: number; isBehindPriority: boolean } {
  const { higher, share } = standingOf(port, index);
  const { leftOver, isBehindPriority } = assuredService(port, index);
  const ahead = sumOf(higher, (queue) => (port.queues[queue].flows.length > 0 ? backlog(queue) : 0));
  const { lead, blocking } = packetsInTheWay(port, index);
  const work = (backlog(index) + lead) / share + blocking + ahead;
  const wait = leftOver > 0 ? work / leftOver : Infinity;
  return { wait: isBehindPriority ? Math.min(wait, waitThroughBursts(port, index, work)) : wait, isBehindPriority };
}

/**
 * The packet in service takes no room in the buffer, and is `blocking`. If it is the queue's own, it counts only by as
 * much as it is larger than the packet that waits. Fair queueing can also let a queue run ahead of its share, by a
 * packet of each queue on its level, and it must then give that `lead` back.
 */
function packetsInTheWay(port: PortLoad, index: number): { lead: number; blocking: number } {
  const { peers, lower } = standingOf(port, index);
  const packetOf = (queue: number): number => largestPacket(port.queues[queue]);
  const ofPeers = sumOf(peers, packetOf);
  const smallest = minOf(port.queues[index].flows, ({ source }) => source.packet);
  return {
    lead: ofPeers > 0 ? ofPeers + packetOf(index) : 0,
    blocking: maxOf([...peers, ...lower], packetOf, Math.max(0, packetOf(index) - smallest)),
  };
}

/**
 * Higher priorities may take the whole link now and then, and yet leave enough over time. In time t they bring at most
 * t·(effective bandwidth at θ) + ln(1/p)/θ, for any θ, but for a probability p.
 */
function waitThroughBursts(port: PortLoad, index: number, work: number): number {
  const ahead = mixTraffic(
    port,
    standingOf(port, index).higher.map((queue) => [queue, 1]),
  );
  const steepest = tailDecay(ahead, port.capacity);
  if (steepest === 0 || steepest === Infinity || work === Infinity) return Infinity;
  const exponent = -Math.log(probabilityOf(port.queues[index]));
  const speed = (decay: number): number =>
    (port.capacity - sumOf(ahead, ({ source, count }) => count * effectiveBandwidth(source, decay))) /
    (work + exponent / decay);
  return 1 / speed(findPeak(speed, 0, steepest, 20));
}

function waitFigure(wait: number, kind: Figure['kind'], method: string): Figure {
  if (wait < Infinity) return { value: wait, kind, method };
  return { value: null, kind: 'estimate', method, reason: 'The load does not fit, so the wait has no limit.' };
}
