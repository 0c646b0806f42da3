import { getOrCreate, maxOf, sumOf } from '../numeric/lists.ts';
import { roundUp } from '../numeric/rounding.ts';
import { formatPercent } from '../plan/format.ts';
import type { Plan } from '../plan/plan.ts';
import { worseFigure, type Figure } from '../queueing/figure.ts';
import { worstSource } from '../queueing/verdict.ts';
import {
  hopLosses,
  missesOf,
  streamDelay,
  streamJitter,
  streamLoss,
  timeFigure,
  type HopLosses,
} from './demand-figures.ts';
import { portLabel, whyMissed, whyNoRoute, whyQueueFails } from './explain.ts';
import { admissionKind, earned } from './kinds.ts';
import { Network, type NetworkOptions } from './network.ts';
import { solvePort, type QueueSolution } from './port-solution.ts';
import { offeredRate } from './port-task.ts';
import type { Analysis, DemandResult, PortResult, Progress, QueueResult } from './results.ts';
import type { Port } from './topology.ts';

export interface AnalysisOptions extends NetworkOptions {
  /** False leaves out admissible flows and headroom, which take most of the time. */
  admission?: boolean;
  onProgress?: Progress;
}

/** A flow above this share of a link is too large for an equal split to be believed. */
const LARGE_FLOW = 0.01;

/** The figures of every port and demand. An overloaded port or a demand with no route is a result, not an error. */
export function analyze(plan: Plan, options: AnalysisOptions = {}): Analysis {
  return analyzeNetwork(new Network(plan, options), options);
}

export function analyzeNetwork(network: Network, { admission = true, onProgress }: AnalysisOptions): Analysis {
  const solutions = network.ports.map(({ index }) => {
    onProgress?.(index / network.ports.length, 'Solving ports');
    return solvePort(network.solver(index), admission);
  });
  return assemble(network, solutions, admission);
}

/** One port as `analyze` gives it, without solving the others. */
export function analyzePort(network: Network, port: number): PortResult {
  return portResult(network, network.ports[port], solvePort(network.solver(port), true), true);
}

/** An analysis from `solvePort` of each port in turn, which other threads may have shared. */
export function assemble(network: Network, solutions: QueueSolution[][], admission: boolean): Analysis {
  const ports = network.ports.map((port) => portResult(network, port, solutions[port.index], admission));
  const losses = hopLosses(network, (port, queue) => solutions[port][queue].verdict);
  const demands = network.plan.demands.map((_, index) => demandResult(network, index, losses));
  const warnings = splitWarnings(network);
  return { ok: demands.every(({ ok }) => ok), ports, demands, warnings };
}

function portResult(network: Network, port: Port, solutions: QueueSolution[], admission: boolean): PortResult {
  const { index, link, from, to } = port;
  const queues = solutions.map((solution, queue) => queueResult(network, index, queue, solution));
  const capacity = network.capacityOf(index);
  const offered = sumOf(queues, (queue) => queue.offered);
  const fill = maxOf(queues, ({ flows, admissible }) =>
    maxOf(Object.keys(admissible), (source) => (flows[source] > 0 ? flows[source] / admissible[source] : 0)),
  );
  return {
    link: link.id,
    from,
    to,
    capacity,
    offered,
    utilization: offered / capacity,
    ok: queues.every(({ ok }) => ok),
    failed: network.failed.has(link.id),
    headroom: admission ? Math.max(-1, 1 - fill) : null,
    headroomKind: queues.every(({ admissibleKind }) => admissibleKind === 'lower-bound') ? 'lower-bound' : 'estimate',
    queues,
  };
}

function queueResult(network: Network, port: number, queue: number, solution: QueueSolution): QueueResult {
  const { task, load } = network.solver(port);
  const { traffic, lossBudget } = task.queues[queue];
  const { id, model, buffer } = load.queues[queue];
  const { verdict, optimisticLoss } = solution;
  const worst = worstSource(load.queues[queue], verdict);
  const jitterIn = timeFigure(
    maxOf(traffic, ({ jitters }) => jitters[0].jitter),
    network.jitters.areProven(network.talliesAt(port, queue)),
  );
  const loss = earned(network, port, queue, verdict.loss);
  const isProven =
    solution.admissible.length === traffic.length &&
    solution.admissible.every(
      (flows, at) => admissionKind(network, port, queue, traffic[at].source, flows) === 'lower-bound',
    );
  const isDown = network.failed.has(network.ports[port].link.id);
  return {
    id,
    model,
    offered: offeredRate(task.queues[queue]),
    buffer: buffer < Infinity ? buffer : null,
    jitterIn: jitterIn.value,
    jitterInKind: jitterIn.kind,
    lossBudget,
    ok: verdict.ok,
    ...(!verdict.ok && { why: whyQueueFails(network.solver(port), queue, verdict, loss.kind) }),
    loss,
    ...(worst && { worstSource: { ...worst, loss: { ...verdict.loss, value: worst.loss, kind: 'estimate' } } }),
    ...(optimisticLoss && { optimisticLoss: earned(network, port, queue, optimisticLoss) }),
    meanDelay: earned(network, port, queue, solution.meanDelay),
    maxDelay: { ...network.waits[port][queue] },
    likelyDelay: { ...solution.likelyDelay },
    flows: Object.fromEntries(traffic.map(({ source, count }) => [source.id, roundUp(count)])),
    admissible: Object.fromEntries(solution.admissible.map((flows, at) => [traffic[at].source.id, isDown ? 0 : flows])),
    admissibleKind: isProven ? 'lower-bound' : 'estimate',
  };
}

export function demandResult(network: Network, index: number, losses: HopLosses): DemandResult {
  const { id } = network.plan.demands[index];
  const streams = network.placement.streams[index];
  if (streams.length === 0) {
    const why = whyNoRoute(network, index);
    const none = (): Figure => ({ value: null, kind: 'exact', method: 'path-sum', reason: why });
    return { id, routed: false, ok: false, why, loss: none(), delay: none(), jitter: none() };
  }
  const isProven = streams.every((stream) => network.jitters.isProven(stream));
  const streamLosses = streams.map((stream) => streamLoss(stream, losses));
  const result: DemandResult = {
    id,
    routed: true,
    ok: true,
    loss: streamLosses.reduce(worseFigure),
    delay: timeFigure(
      maxOf(streams, (stream) => streamDelay(network, stream)),
      isProven,
    ),
    jitter: timeFigure(
      maxOf(streams, (stream) => streamJitter(network, stream)),
      isProven,
    ),
  };
  for (const [at, stream] of streams.entries()) {
    const misses = missesOf(network, stream, losses, streamLosses[at]);
    if (misses.length === 0) continue;
    result.ok = false;
    result.why ??= whyMissed(network, stream, misses[0], losses);
    result.misses = [...(result.misses ?? []), ...misses];
  }
  return result;
}

function splitWarnings(network: Network): string[] {
  const large = new Map<string, { ports: Set<number>; worst: Port; share: number }>();
  for (const port of network.ports) {
    for (const { isSplit, source } of network.placement.tallies[port.index]) {
      const share = source.peak / network.capacityOf(port.index);
      if (!isSplit || share <= LARGE_FLOW) continue;
      const entry = getOrCreate(large, source.id, () => ({ ports: new Set<number>(), worst: port, share }));
      entry.ports.add(port.index);
      if (share > entry.share) Object.assign(entry, { worst: port, share });
    }
  }
  return Array.from(large, ([source, { ports, worst, share }]) => {
    const others = ports.size > 1 ? `, and over 1 % of ${ports.size - 1} more` : '';
    return (
      `Flows of source ${source} are split over equal-cost paths, and one flow's peak is ${formatPercent(share)} of ` +
      `port ${portLabel(worst)}${others}. Routers place whole flows by a hash, so the real split may be uneven.`
    );
  });
}
