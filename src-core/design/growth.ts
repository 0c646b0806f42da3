import { maxOf, minOf, sumOf } from '../numeric/lists.ts';
import { lastPassing } from '../numeric/search.ts';
import { areTargetsProven, isProvenWith } from '../network/kinds.ts';
import { Network, type SolveOptions } from '../network/network.ts';
import type { PortSolver } from '../network/port-solver.ts';
import type { Progress } from '../network/results.ts';
import { requireKnown } from '../network/topology.ts';
import type { Demand, Plan } from '../plan/plan.ts';
import { quote, refuse } from '../plan/problems.ts';
import { weakestKind, type Kind } from '../queueing/figure.ts';
import { allBreaches, describeBreach, type Constraint } from './breach.ts';

export interface GrowthOptions extends SolveOptions {
  /** Only demands of this class grow. A layered demand grows whole. */
  class?: string;
  /** Growth a year: 0.3 for 30 %. */
  yearly?: number;
  /** The day on which the traffic is as in the plan, as YYYY-MM-DD. With `yearly`, it turns years into dates. */
  start?: string;
  onProgress?: Progress;
}

export interface GrowthLimit {
  /** The largest factor that breaks nothing, in thousandths. Under 1 if something is broken now; null if nothing ever is. */
  factor: number | null;
  /** `lower-bound` where that much growth is proven to break nothing, else `estimate`. */
  kind: Kind;
  /** What breaks just above it. */
  breaks: Constraint | null;
  /** With a yearly rate. Both are at the start if it is overdue. */
  years?: number;
  date?: string;
}

export interface Growth extends GrowthLimit {
  class?: string;
  yearly?: number;
  start?: string;
  /** By each link's own queues, at the jitter that they see today. */
  links: (GrowthLimit & { id: string; from: string; to: string })[];
}

const PARTS = 1000;
const LARGEST_FACTOR = 1e9;
const DAY = 86_400_000;

/** How far traffic can grow before a queue's budget or a demand's target breaks, in all and link by link. */
export function growth(plan: Plan, options: GrowthOptions = {}): Growth {
  const { yearly, start, stateBudget, onProgress } = options;
  requireKnown('class', options.class === undefined ? [] : [options.class], plan.classes);
  const dated = calendar(yearly, start);
  const today = new Network(plan, { stateBudget, cache: options.cache });
  const grows = ({ classes }: Demand): boolean =>
    options.class === undefined || classes.some(({ id }) => id === options.class);

  const byPort = today.ports.map(({ index }) => {
    onProgress?.((0.6 * index) / today.ports.length, 'Growing each port');
    return portLimit(today, index, grows);
  });
  const grown = (factor: number): Network => {
    onProgress?.(0.8, 'Growing the network');
    const demands = plan.demands.map((demand) =>
      grows(demand) ? { ...demand, count: demand.count * factor } : demand,
    );
    return new Network({ ...plan, demands }, { stateBudget }, today);
  };
  const firstBreach = (factor: number): Constraint | null => {
    const network = grown(factor);
    for (const breach of allBreaches(network)) return describeBreach(network, breach);
    return null;
  };
  // The first port to break is usually the answer, but growth also lengthens waits, and so delay and jitter.
  const guess = minOf(byPort, ({ factor }) => factor ?? LARGEST_FACTOR);
  const factor = largestFactor(
    (tried) => (firstBreach(tried) ? Infinity : 0),
    guess,
    1 + 1 / PARTS / Math.max(guess, 1),
  );
  const overall = {
    factor,
    kind: kindOf(factor, (held) => areTargetsProven(grown(held))),
    breaks: factor === null ? null : firstBreach(factor + 1 / PARTS),
  };

  const limitsOfLink = new Map(plan.links.map((link) => [link.id, [] as GrowthLimit[]]));
  for (const { index, link } of today.ports) limitsOfLink.get(link.id)!.push(byPort[index]);
  if (overall.breaks?.queue) limitsOfLink.get(overall.breaks.queue.link)!.push(overall);
  const links = plan.links.map(({ id, from, to }) => ({
    id,
    from,
    to,
    ...dated(limitsOfLink.get(id)!.reduce(earlier)),
  }));
  return { class: options.class, yearly, start, ...dated(overall), links };
}

function kindOf(factor: number | null, isProvenAt: (factor: number) => boolean): Kind {
  return factor && isProvenAt(factor) ? 'lower-bound' : 'estimate';
}

/** The later limit might truly be the earlier, unless it is proven too or there is none. */
function earlier(first: GrowthLimit, second: GrowthLimit): GrowthLimit {
  const [sooner, later] = (second.factor ?? Infinity) < (first.factor ?? Infinity) ? [second, first] : [first, second];
  return later.factor === null ? sooner : { ...sooner, kind: weakestKind(sooner.kind, later.kind) };
}

function portLimit(network: Network, port: number, grows: (demand: Demand) => boolean): GrowthLimit {
  const { task, load } = network.solver(port);
  const growingShares = task.queues.map(({ traffic }, queue) =>
    traffic.map(({ source }) => {
      const tallies = network.talliesAt(port, queue).filter((tally) => tally.source.id === source.id);
      return (
        sumOf(tallies, ({ streams, count }) => (grows(streams[0].demand) ? count : 0)) /
        (sumOf(tallies, ({ count }) => count) || 1)
      );
    }),
  );
  const at = (factor: number): PortSolver => {
    const queues = task.queues.map((queue, index) => ({
      ...queue,
      traffic: queue.traffic.map((each, position) => ({
        ...each,
        count: each.count * (1 + (factor - 1) * growingShares[index][position]),
      })),
    }));
    return network.solverFor({ capacity: task.capacity, queues });
  };
  const margin = (factor: number): number => {
    const solver = at(factor);
    return maxOf(load.queues, (_, queue) => solver.verdict(queue).margin, -Infinity);
  };
  const isStill = growingShares.flat().every((share) => share === 0);
  const factor = isStill && margin(1) <= 0 ? null : largestFactor(margin, 1, 2);
  const kind = kindOf(factor, (held) => isProvenWith(network, port, at(held)));
  if (factor === null) return { factor, kind, breaks: null };
  const solver = at(factor + 1 / PARTS);
  const queue = load.queues.findIndex((_, index) => !solver.verdict(index).ok);
  return { factor, kind, breaks: queue < 0 ? null : describeBreach(network, { port, queue, solver }) };
}

/** Searches up or down from a guess, in leaps that start at the ratio `leap` and lengthen. */
function largestFactor(margin: (factor: number) => number, guess: number, leap: number): number | null {
  const marginAt = (parts: number): number => margin(parts / PARTS);
  const first = Math.max(1, Math.round(guess * PARTS));
  let last: [number, number] = [first, marginAt(first)];
  const passes = last[1] <= 0;
  for (; ; leap *= leap ** 3) {
    if (passes && last[0] >= LARGEST_FACTOR * PARTS) return null;
    if (!passes && last[0] === 1) return 0;
    const parts = passes
      ? Math.min(LARGEST_FACTOR * PARTS, Math.max(last[0] + 1, Math.round(last[0] * Math.min(leap, 4))))
      : Math.max(1, Math.min(last[0] - 1, Math.round(last[0] / leap)));
    const next: [number, number] = [parts, marginAt(parts)];
    if (next[1] <= 0 !== passes)
      return (passes ? lastPassing(marginAt, last, next) : lastPassing(marginAt, next, last)) / PARTS;
    last = next;
  }
}

function calendar(yearly?: number, start?: string): (limit: GrowthLimit) => GrowthLimit {
  if (yearly !== undefined && !(yearly > 0 && yearly < Infinity)) refuse('yearly', 'the growth must be above zero.');
  const origin = start === undefined ? undefined : Date.parse(`${start}T00:00:00Z`);
  const dayOf = (time: number): string => new Date(time).toISOString().slice(0, 10);
  if (origin !== undefined && (Number.isNaN(origin) || dayOf(origin) !== start)) {
    refuse('start', `${quote(start!)} is not a date. Write it as YYYY-MM-DD.`);
  }
  return (limit) => {
    if (yearly === undefined || limit.factor === null) return limit;
    const years = Math.max(0, Math.log(limit.factor) / Math.log1p(yearly));
    const time = (origin ?? Infinity) + Math.floor(years * 365.25) * DAY;
    return { ...limit, years, ...(time < Date.UTC(10_000, 0) && { date: dayOf(time) }) };
  };
}
