import { sumOf } from '../numeric/lists.ts';
import { roundDown } from '../numeric/rounding.ts';
import { isProvenWith } from '../network/kinds.ts';
import { Network, withSettings, type NetworkOptions } from '../network/network.ts';
import type { PortSolver } from '../network/port-solver.ts';
import { referencePacket, withQueue } from '../network/port-task.ts';
import { findPort, type PortName } from '../network/topology.ts';
import { countOf, formatRate, formatTime } from '../plan/format.ts';
import type { Plan } from '../plan/plan.ts';
import type { Kind } from '../queueing/figure.ts';
import { meanRate } from '../queueing/port.ts';
import { loadFits } from '../queueing/service.ts';
import { Ladder } from './ladder.ts';

/** What would bring a queue within its budget, all else unchanged. Each is null where it cannot help. */
export interface Remedy {
  queue: string;
  /** The least capacity, to three digits. */
  capacity: number | null;
  /** The least buffer at today's capacity, in the queue's largest packets. */
  bufferPackets: number | null;
  /** `upper-bound` where each of the two is proven to be enough, else `estimate`. */
  kind: Kind;
  /** `Needs 1.4 Gb/s, or a buffer of 46 packets (5 ms), by estimate.` */
  sentence: string;
}

/** A buffer that takes longer than this to drain is no remedy. */
const LONGEST_USEFUL_BUFFER = 2;

/** A remedy for each queue of a port that is over its budget. */
export function remedies(plan: Plan, name: PortName, options: NetworkOptions = {}): Remedy[] {
  return remediesAt(new Network(plan, options), findPort(plan, name).index);
}

export function remediesAt(network: Network, port: number): Remedy[] {
  const solver = network.solver(port);
  const { task, load } = solver;
  const offered = sumOf(load.queues, meanRate);
  return load.queues.flatMap(({ id, buffer }, queue): Remedy[] => {
    if (solver.verdict(queue).ok) return [];
    const rates = new Ladder(
      [10 ** Math.floor(Math.log10(Math.max(task.capacity, offered)) - 2)],
      1000 * Math.max(task.capacity, offered),
    );
    const atCapacity = (capacity: number): PortSolver => network.solverFor(withSettings(task, { capacity }));
    const rung = rates.firstPassing(
      (rate) => atCapacity(rate).verdict(queue).margin,
      rates.rungFor(task.capacity),
      offered,
    );
    const capacity = rung === undefined ? null : rates.capacity(rung);

    const packet = referencePacket(task.queues[queue]);
    const depths = new Ladder([1], Math.max(1000, (LONGEST_USEFUL_BUFFER * task.capacity) / packet));
    const atBuffer = (amount: number): PortSolver =>
      network.solverFor(withQueue(task, queue, { buffer: { unit: 'packets', amount } }));
    const depth =
      loadFits(load, queue) && buffer < Infinity
        ? depths.firstPassing((amount) => atBuffer(amount).verdict(queue).margin, roundDown(buffer / packet))
        : undefined;
    const bufferPackets = depth === undefined ? null : depths.capacity(depth);

    const mended = [
      capacity !== null && atCapacity(capacity),
      bufferPackets !== null && atBuffer(bufferPackets),
    ].filter((each) => each !== false);
    const isProven = mended.length > 0 && mended.every((each) => isProvenWith(network, port, each, [queue]));
    const choices = [
      capacity !== null && formatRate(capacity, 6),
      bufferPackets !== null &&
        `a buffer of ${countOf(bufferPackets, 'packet')} (${formatTime((bufferPackets * packet) / task.capacity)})`,
    ].filter(Boolean);
    const sentence =
      choices.length > 0
        ? `Needs ${choices.join(', or ')}, by ${isProven ? 'a proven bound' : 'estimate'}.`
        : 'Neither capacity nor buffer is enough here: lower the jitter upstream.';
    return [{ queue: id, capacity, bufferPackets, kind: isProven ? 'upper-bound' : 'estimate', sentence }];
  });
}
