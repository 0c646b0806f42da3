import { maxOf, sumOf } from '../numeric/lists.ts';
import type { Network, SolveOptions } from '../network/network.ts';
import type { Progress } from '../network/results.ts';
import type { Link, Plan } from '../plan/plan.ts';
import { refuse } from '../plan/problems.ts';
import type { Kind } from '../queueing/figure.ts';
import type { Source } from '../traffic/source.ts';
import type { Constraint } from './breach.ts';
import { Ladder } from './ladder.ts';
import { obstaclesOf, type Obstacle } from './obstacles.ts';
import { findLeastRungs } from './sizing-search.ts';
import { scenariosOf, Sizing } from './sizing.ts';

export interface DimensionOptions extends SolveOptions {
  /** Capacities are multiples of this. The default is a power of ten, 1 to 10 % of the busiest port's load. */
  step?: number;
  /** A catalogue to choose from instead. Where the largest is too small, a link is a bundle of several. */
  sizes?: number[];
  /** Also hold under every single link failure that leaves a route. */
  survive?: 'links';
  onProgress?: Progress;
}

/** What the plan has now, what Headroom asks for, and what two rules of thumb would buy from the same sizes. */
export interface Purchase {
  was: number;
  capacity: number;
  peakRate: number;
  halfLoad: number;
}

export interface SizedLink extends Purchase {
  id: string;
  from: string;
  to: string;
  /** Where it takes several links of the catalogue's largest size. */
  bundle?: { count: number; size: number };
  /** What breaks one size down; null for the smallest size. */
  decidedBy: Constraint | null;
  /** Where the link has a price. */
  cost?: Purchase;
}

export interface Dimensioning {
  /** Whether these capacities meet every target. If not, they meet all but the obstacles. */
  ok: boolean;
  /** Of the capacities: `upper-bound` where they are proven to be enough, else `estimate`. */
  kind: Kind;
  step?: number;
  sizes?: number[];
  survive?: 'links';
  links: SizedLink[];
  /** Over all links, and for `cost` over those with a price. */
  total: Purchase & { cost?: Purchase };
  obstacles: Obstacle[];
  /** The demands that a link's failure leaves with no route. */
  cutOff: { link: string; demands: string[] }[];
}

/** More than any link on sale, and far more than the traffic's peak. */
const AMPLE_CAPACITY = 1e15;

/** The least capacities that keep every queue within its budget and every demand within its targets. */
export function dimension(plan: Plan, options: DimensionOptions = {}): Dimensioning {
  const { sizes, survive } = options;
  if (sizes && options.step !== undefined) refuse('sizes', 'give either a step or sizes, not both.');
  const scenarios = scenariosOf(plan, survive === 'links', options);
  const busiest = (rate: (source: Source) => number, ports: number[]): number =>
    maxOf(scenarios, (network) => maxOf(ports, (port) => portRate(network, port, rate)));
  const everyPort = scenarios[0].ports.map(({ index }) => index);
  const step = options.step ?? 10 ** Math.floor(Math.log10((busiest(({ mean }) => mean, everyPort) || 1e7) / 10));
  const catalogue = sizes ?? [step];
  if (catalogue.length === 0 || !catalogue.every((size) => size >= 1e-3 && size < Infinity)) {
    refuse(sizes ? 'sizes' : 'step', 'a capacity must be at least 0.001 b/s.');
  }
  const ladder = new Ladder(catalogue, Math.max(AMPLE_CAPACITY, 100 * busiest(({ peak }) => peak, everyPort)));
  const sizing = new Sizing(scenarios, ladder);
  const obstacles = obstaclesOf(sizing);
  const stoppedBy = findLeastRungs(sizing, options.onProgress);

  const links = plan.links.map((link): SizedLink => {
    const rung = sizing.rungOf(link);
    const bought = (rate: (source: Source) => number): number =>
      ladder.capacity(ladder.rungFor(busiest(rate, sizing.portsOf(link))));
    const purchase = {
      was: link.capacity,
      capacity: ladder.capacity(rung),
      peakRate: bought(({ peak }) => peak),
      halfLoad: bought(({ mean }) => 2 * mean),
    };
    const count = sizes ? ladder.bundleOf(rung) : 1;
    return {
      id: link.id,
      from: link.from,
      to: link.to,
      ...purchase,
      ...(count > 1 && { bundle: { count, size: Math.max(...catalogue) } }),
      decidedBy: stoppedBy.get(link) ?? null,
      ...(link.cost !== undefined && { cost: priceOf(link, purchase) }),
    };
  });
  const costs = links.flatMap(({ cost }) => cost ?? []);
  return {
    ok: obstacles.length === 0,
    kind: sizing.kind,
    ...(sizes ? { sizes } : { step }),
    ...(survive && { survive }),
    links,
    total: { ...totalOf(links), ...(costs.length > 0 && { cost: totalOf(costs) }) },
    obstacles,
    cutOff: cutOffBy(scenarios),
  };
}

function portRate(network: Network, port: number, rate: (source: Source) => number): number {
  return sumOf(network.solver(port).load.queues, ({ flows }) =>
    sumOf(flows, ({ source, count }) => count * rate(source)),
  );
}

function mapPurchase(value: (field: keyof Purchase) => number): Purchase {
  return { was: value('was'), capacity: value('capacity'), peakRate: value('peakRate'), halfLoad: value('halfLoad') };
}

function priceOf({ cost = 0 }: Link, purchase: Purchase): Purchase {
  return mapPurchase((field) => (cost * purchase[field]) / 1e9);
}

function totalOf(purchases: Purchase[]): Purchase {
  return mapPurchase((field) => sumOf(purchases, (purchase) => purchase[field]));
}

function cutOffBy([intact, ...failures]: Network[]): Dimensioning['cutOff'] {
  const isRouted = (network: Network, demand: number): boolean => network.placement.streams[demand].length > 0;
  return failures.flatMap((network) => {
    const demands = intact.plan.demands.filter((_, index) => isRouted(intact, index) && !isRouted(network, index));
    return demands.length > 0 ? [{ link: [...network.failed][0], demands: demands.map(({ id }) => id) }] : [];
  });
}
