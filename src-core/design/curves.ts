import { sumOf } from '../numeric/lists.ts';
import { admissibleFlows } from '../network/admission.ts';
import { earnedKind, isProvenWith, judgedLoss } from '../network/kinds.ts';
import { Network, withSettings, type NetworkOptions } from '../network/network.ts';
import { referencePacket, withFlows, withQueue, type PortTask } from '../network/port-task.ts';
import { findPort, requireKnown, type PortName } from '../network/topology.ts';
import { roundUp } from '../numeric/rounding.ts';
import type { Plan } from '../plan/plan.ts';
import { refuse } from '../plan/problems.ts';
import type { Figure, Kind } from '../queueing/figure.ts';
import { caudalCurve, type CaudalOptions, type CaudalPoint } from '../queueing/gps/caudal.ts';
import { DEFAULT_REQUEST, isRefusal } from '../queueing/method.ts';
import { METHODS } from '../queueing/methods.ts';
import { meanRate } from '../queueing/port.ts';

export interface QueueName extends PortName {
  queue: string;
}

/** A queue's loss as its buffer (bit) or its port's capacity (bit/s) changes, with the jitter that reaches it today. */
export interface LossCurve {
  /** Today's value; null for an unlimited buffer. */
  now: number | null;
  lossBudget: number | null;
  /** The queue's largest packet, in bits. */
  packet: number;
  at: number[];
  /** The figure that decides, at each point. */
  loss: Figure[];
  /** Each method that has a loss somewhere, without the packet-scale term; null where it has none. */
  methods: { method: string; kind: Kind; loss: (number | null)[] }[];
}

/** The most flows of a second source for each number of a first, with every queue that is ok now kept so. */
export interface AdmissionRegion {
  now: [first: number, second: number];
  boundary: [first: number, second: number][];
  /** `lower-bound` where every mix on the boundary is proven to fit, else `estimate`. */
  kind: Kind;
}

const POINTS = 24;

export function lossCurve(
  plan: Plan,
  name: QueueName,
  against: 'buffer' | 'capacity',
  options: NetworkOptions = {},
): LossCurve {
  const network = new Network(plan, options);
  const port = findPort(plan, name).index;
  return lossCurveAt(network, port, queueIndex(network, port, name.queue), against);
}

export function lossCurveAt(network: Network, port: number, queue: number, against: 'buffer' | 'capacity'): LossCurve {
  const { task, load } = network.solver(port);
  const { buffer, lossBudget } = load.queues[queue];
  const packet = referencePacket(task.queues[queue]);
  const offered = sumOf(load.queues, meanRate);
  const deepest = buffer < Infinity ? Math.max(2 * buffer, POINTS * packet) : 0.1 * task.capacity;
  const now = against === 'buffer' ? buffer : task.capacity;
  // Loss falls steeply over the first packets of a deep buffer, and even steps would miss that knee.
  const shallow = [3, 10, 30, 100, 300].map((packets) => packets * packet).filter((size) => size < deepest / POINTS);
  const at =
    against === 'buffer'
      ? spaced(0, deepest, [now, ...shallow], (size) => Math.round(size / packet) * packet)
      : spaced(Math.min(offered || Infinity, 0.8 * now), Math.max(1.5 * now, 2 * offered), [now]);
  const changed = (value: number): PortTask =>
    against === 'buffer'
      ? withQueue(task, queue, { buffer: { unit: 'bits', amount: value } })
      : withSettings(task, { capacity: value });
  const solvers = at.map((value) => network.solverFor(changed(value)));
  const request = { ...DEFAULT_REQUEST, stateBudget: network.stateBudget, detail: 'loss' } as const;
  const methods = (load.queues[queue].flows.length === 0 ? [] : METHODS).flatMap((method) => {
    const answers = solvers
      .map((solver) => method.solve(solver.load, queue, request))
      .map((answer) => (isRefusal(answer) || answer.loss === undefined ? null : answer));
    const kinds = new Set(answers.flatMap((answer) => (answer ? [answer.kinds?.loss ?? answer.kind] : [])));
    if (kinds.size === 0) return [];
    const kind = earnedKind(network, port, queue, {
      kind: kinds.size === 1 ? [...kinds][0] : 'estimate',
      method: method.name,
    });
    return [{ method: method.name, kind, loss: answers.map((answer) => answer?.loss ?? null) }];
  });
  const loss = solvers.map((solver) => judgedLoss(network, port, queue, solver.verdict(queue)));
  return { now: now < Infinity ? now : null, lossBudget, packet, at, loss, methods };
}

export function admissionRegion(
  plan: Plan,
  name: PortName,
  axes: [first: { queue: string; source: string }, second: { queue: string; source: string }],
  options: NetworkOptions = {},
): AdmissionRegion {
  return admissionRegionAt(new Network(plan, options), findPort(plan, name).index, axes);
}

export function admissionRegionAt(
  network: Network,
  port: number,
  axes: { queue: string; source: string }[],
): AdmissionRegion {
  const { task } = network.solver(port);
  const [first, second] = axes.map((axis) => {
    const queue = queueIndex(network, port, axis.queue);
    const { traffic } = task.queues[queue];
    requireKnown(
      'source',
      [axis.source],
      traffic.map(({ source }) => source),
    );
    const position = traffic.findIndex(({ source }) => source.id === axis.source);
    return { queue, position, ...traffic[position] };
  });
  if (first.source.id === second.source.id && (first.queue === second.queue || first.source.layers)) {
    refuse('source', 'an admission region needs two different sources or queues.');
  }
  const mostOf = (axis: typeof first, other: typeof first, others: number): number => {
    // From none of this source, so that the queues to be kept within budget are all that can be.
    const solver = network.solverFor(
      withFlows(withFlows(task, other.queue, other.source, others), axis.queue, axis.source, 0),
    );
    return admissibleFlows(solver, axis.queue, solver.task.queues[axis.queue].traffic[axis.position]);
  };
  const widest = mostOf(first, second, 0);
  const boundary = spaced(0, widest, [], Math.round).map((count): [number, number] => [
    count,
    mostOf(second, first, count),
  ]);
  const isProven = boundary.every(([across, up]) => {
    const mixed = withFlows(withFlows(task, first.queue, first.source, across), second.queue, second.source, up);
    return isProvenWith(network, port, network.solverFor(mixed));
  });
  return { now: [roundUp(first.count), roundUp(second.count)], boundary, kind: isProven ? 'lower-bound' : 'estimate' };
}

/** A queue's caudal curve, with the kinds that it keeps in the network. */
export function caudalCurveAt(network: Network, port: number, queue: number, options: CaudalOptions): CaudalPoint[] {
  return caudalCurve(network.solver(port).load, queue, options).map((point) =>
    point.decayRate === null ? point : { ...point, kind: earnedKind(network, port, queue, point) },
  );
}

function queueIndex(network: Network, port: number, id: string): number {
  const { queues } = network.ports[port].scheduler;
  requireKnown('queue', [id], queues);
  return queues.findIndex((queue) => queue.id === id);
}

/** Evenly spaced values, and the finite ones of `also` among them. */
function spaced(from: number, to: number, also: number[], round = (value: number): number => value): number[] {
  const even = Array.from({ length: POINTS + 1 }, (_, point) => round(from + ((to - from) * point) / POINTS));
  return [...new Set([...even, ...also])].filter(Number.isFinite).sort((first, second) => first - second);
}
