import { getOrCreate, maxOf, sumOf } from '../numeric/lists.ts';
import type { Plan } from '../plan/plan.ts';
import type { Figure } from '../queueing/figure.ts';
import { hopLosses, missesOf } from './demand-figures.ts';
import { judgedLoss } from './kinds.ts';
import { Network, type SolveOptions } from './network.ts';
import { offeredRate } from './port-task.ts';
import type { Outage, Progress } from './results.ts';
import { worstRatioOf, type WorstRatio } from './worst-ratio.ts';

export interface FailureOptions extends SolveOptions {
  /** By default all three. */
  types?: FailureName['type'][];
  onProgress?: Progress;
}

export interface FailureName {
  type: 'link' | 'node' | 'risk-group';
  id: string;
}

export interface Impact extends WorstRatio {
  /** Whether every demand that could still be carried is, within its targets. */
  ok: boolean;
  /** Demands with no route, but for those that start or end at a failed node. */
  cutOff: string[];
  /** How many demands start or end at a failed node. No design can save them. */
  endingThere: number;
  overTarget: string[];
  /** The mean rate of `cutOff` and `overTarget` together. */
  affectedRate: number;
  /** Ports with a queue over its budget. */
  overBudget: { link: string; from: string; to: string }[];
  worstUtilization: number;
}

/** In `failure`, null means that the worst case is the intact network. */
export interface WorstCase {
  link: string;
  from: string;
  to: string;
  capacity: number;
  /** Whether every queue is within its budget under every failure. */
  ok: boolean;
  intactUtilization: number;
  utilization: number;
  failure: FailureName | null;
  queues: {
    id: string;
    ok: boolean;
    ratio: number;
    loss: Figure;
    lossBudget: number | null;
    failure: FailureName | null;
  }[];
}

export interface FailureStudy {
  ok: boolean;
  intact: Impact;
  /** Worst first: by the traffic affected, then by the worst queue. */
  failures: (FailureName & { links: string[] } & Impact)[];
  ports: WorstCase[];
}

/** Every single link, node and risk-group failure. Only the routes and ports that a failure changes are solved again. */
export function studyFailures(
  plan: Plan,
  { types, onProgress, stateBudget, cache }: FailureOptions = {},
): FailureStudy {
  const intact = new Network(plan, { stateBudget, cache });
  const ports = intact.ports.map(({ index }) => caseOf(intact, index, null));
  const outages = outagesOf(plan).filter(({ type }) => types?.includes(type) ?? true);
  const failures = outages.map(({ type, id, outage }, position) => {
    onProgress?.(position / outages.length, `Failing ${type} ${id}`);
    const network = new Network(plan, { stateBudget, outage }, intact);
    ports.forEach((worst, port) => keepWorst(worst, caseOf(network, port, { type, id })));
    return { type, id, links: [...network.failed], ...impactOf(network, outage.nodes ?? []) };
  });
  failures.sort(
    (a, b) => Number(a.ok) - Number(b.ok) || b.affectedRate - a.affectedRate || b.worstRatio - a.worstRatio,
  );
  const intactImpact = impactOf(intact, []);
  return { ok: intactImpact.ok && failures.every(({ ok }) => ok), intact: intactImpact, failures, ports };
}

function outagesOf({ links, nodes }: Plan): (FailureName & { outage: Outage })[] {
  const groups = new Map<string, string[]>();
  for (const { id, riskGroups } of links) for (const group of riskGroups) getOrCreate(groups, group, () => []).push(id);
  return [
    ...links.map(({ id }) => ({ type: 'link' as const, id, outage: { links: [id] } })),
    ...nodes.map(({ id }) => ({ type: 'node' as const, id, outage: { nodes: [id] } })),
    ...Array.from(groups, ([id, members]) => ({ type: 'risk-group' as const, id, outage: { links: members } })),
  ];
}

function utilizationOf(network: Network, port: number): number {
  const { capacity, queues } = network.solver(port).task;
  return sumOf(queues, offeredRate) / capacity;
}

function caseOf(network: Network, port: number, failure: FailureName | null): WorstCase {
  const { link, from, to } = network.ports[port];
  const solver = network.solver(port);
  const queues = solver.load.queues.map(({ id, lossBudget }, queue) => {
    const verdict = solver.verdict(queue);
    return {
      id,
      ok: verdict.ok,
      ratio: solver.lossRatio(queue),
      loss: judgedLoss(network, port, queue, verdict),
      lossBudget,
      failure,
    };
  });
  const utilization = utilizationOf(network, port);
  return {
    link: link.id,
    from,
    to,
    capacity: link.capacity,
    ok: queues.every(({ ok }) => ok),
    intactUtilization: utilization,
    utilization,
    failure,
    queues,
  };
}

function keepWorst(worst: WorstCase, { ok, utilization, failure, queues }: WorstCase): void {
  worst.ok &&= ok;
  if (utilization > worst.utilization * (1 + 1e-12)) Object.assign(worst, { utilization, failure });
  queues.forEach((queue, index) => {
    if (queue.ratio > worst.queues[index].ratio) worst.queues[index] = queue;
  });
}

function impactOf(network: Network, failedNodes: string[]): Impact {
  const losses = hopLosses(network);
  const [cutOff, overTarget]: string[][] = [[], []];
  let [endingThere, affectedRate] = [0, 0];
  network.plan.demands.forEach(({ id, from, to, count, source }, index) => {
    const streams = network.placement.streams[index];
    if (failedNodes.includes(from) || failedNodes.includes(to)) endingThere++;
    else if (streams.length === 0 || streams.some((stream) => missesOf(network, stream, losses).length > 0)) {
      (streams.length === 0 ? cutOff : overTarget).push(id);
      affectedRate += count * source.mean;
    }
  });
  return {
    ok: cutOff.length + overTarget.length === 0,
    cutOff,
    endingThere,
    overTarget,
    affectedRate,
    overBudget: network.ports
      .filter(({ index, scheduler }) => scheduler.queues.some((_, queue) => !network.solver(index).verdict(queue).ok))
      .map(({ link, from, to }) => ({ link: link.id, from, to })),
    worstUtilization: maxOf(network.ports, ({ index }) => utilizationOf(network, index)),
    ...worstRatioOf(network),
  };
}
