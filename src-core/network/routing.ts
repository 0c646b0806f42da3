import { Heap } from '../numeric/heap.ts';
import { areAlike, getOrCreate, minOf } from '../numeric/lists.ts';
import { isWithin } from '../numeric/rounding.ts';
import { LIMITS } from '../plan/limits.ts';
import type { Demand, Plan } from '../plan/plan.ts';
import { refuse } from '../plan/problems.ts';
import { portsOf, type Port } from './topology.ts';

/**
 * The graph of a demand's paths, which is never listed path by path. Its stops are numbered from 0, the origin, to
 * `stops − 1`, the destination. Every step into a stop comes before any step out of it.
 */
export interface Route {
  stops: number;
  steps: Step[];
}

export interface Step {
  /** Index into the plan's ports. */
  port: number;
  tail: number;
  head: number;
  /** The share of the demand that takes this step. */
  share: number;
  /** The hops of the longest path through it. */
  hops: number;
}

/**
 * The route of each demand, or null where it has none. Traffic splits equally at each node over the next links of its
 * shortest paths. Routes in `intact`, found with no link down, are kept where the failures do not touch them.
 */
export function routeDemands(
  plan: Plan,
  failed: ReadonlySet<string> = new Set(),
  intact?: readonly (Route | null)[],
): (Route | null)[] {
  const ports = portsOf(plan);
  const isDown = ports.map(({ link }) => failed.has(link.id));
  const graph = new Graph(
    plan,
    ports.filter(({ index }) => !isDown[index]),
  );
  const routes = new Array<Route | null>(plan.demands.length).fill(null);
  const byDestination = new Map<string, number[]>();
  plan.demands.forEach((demand, index) => {
    if (intact && !intact[index]?.steps.some(({ port }) => isDown[port])) routes[index] = intact[index];
    else if (demand.path) routes[index] = graph.along(demand.path);
    else getOrCreate(byDestination, demand.to, () => []).push(index);
  });
  let steps = 0;
  for (const [destination, indexes] of byDestination) {
    const routeFrom = graph.towards(destination);
    const byOrigin = new Map<Demand['from'], Route | null>();
    for (const index of indexes) {
      const { from } = plan.demands[index];
      routes[index] = getOrCreate(byOrigin, from, () => routeFrom(from));
      steps += routes[index]?.steps.length ?? 0;
      if (steps > LIMITS.routeSteps) {
        refuse(
          'demands',
          `their routes take more than the limit of ${LIMITS.routeSteps} links in all. Merge the smallest.`,
        );
      }
    }
  }
  return routes;
}

/** Whether two plans agree in all that routes depend on. */
export function isRoutedAlike(first: Plan, second: Plan): boolean {
  return (
    areAlike(first.nodes, second.nodes, (a, b) => a.id === b.id) &&
    areAlike(
      first.links,
      second.links,
      (a, b) => a.from === b.from && a.to === b.to && a.metric === b.metric && a.oneWay === b.oneWay,
    ) &&
    areAlike(first.demands, second.demands, (a, b) => a.from === b.from && a.to === b.to && areAlike(a.path, b.path))
  );
}

type Arc = { port: number; tail: number; head: number; metric: number };

class Graph {
  private readonly numberOf: Map<string, number>;
  private readonly outgoing: Arc[][];
  private readonly incoming: Arc[][];

  constructor(plan: Plan, ports: Port[]) {
    this.numberOf = new Map(plan.nodes.map(({ id }, number) => [id, number]));
    this.outgoing = plan.nodes.map(() => []);
    this.incoming = plan.nodes.map(() => []);
    for (const { index, from, to, link } of ports) {
      const arc = { port: index, tail: this.numberOf.get(from)!, head: this.numberOf.get(to)!, metric: link.metric };
      this.outgoing[arc.tail].push(arc);
      this.incoming[arc.head].push(arc);
    }
  }

  /** An explicit path does not reroute. Between two of its nodes it uses the parallel links of least metric. */
  along(path: string[]): Route | null {
    const nodes = path.map((id) => this.numberOf.get(id)!);
    const next = new Map(
      nodes.slice(0, -1).map((node, position) => {
        const parallel = this.outgoing[node].filter(({ head }) => head === nodes[position + 1]);
        const least = minOf(parallel, ({ metric }) => metric);
        return [node, parallel.filter(({ metric }) => isWithin(metric, least))];
      }),
    );
    return [...next.values()].some((arcs) => arcs.length === 0) ? null : spread(nodes, (node) => next.get(node) ?? []);
  }

  /** Dijkstra's search back from a destination, which then gives the route from any origin. */
  towards(destination: string): (origin: string) => Route | null {
    const distance = new Float64Array(this.outgoing.length).fill(Infinity);
    const rank = new Int32Array(this.outgoing.length).fill(-1);
    const heap = new Heap();
    const target = this.numberOf.get(destination)!;
    distance[target] = 0;
    heap.push(target, 0);
    for (let settled = 0; heap.size > 0;) {
      const node = heap.pop();
      if (rank[node] >= 0) continue;
      rank[node] = settled++;
      for (const { tail, metric } of this.incoming[node]) {
        if (distance[node] + metric < distance[tail]) heap.push(tail, (distance[tail] = distance[node] + metric));
      }
    }
    const nextArcs: Arc[][] = [];
    // The rank rules out a loop over metrics so small that they vanish in the sum.
    const next = (node: number): Arc[] =>
      (nextArcs[node] ??= this.outgoing[node].filter(
        ({ head, metric }) => rank[head] < rank[node] && isWithin(distance[head] + metric, distance[node]),
      ));
    return (origin) => {
      const start = this.numberOf.get(origin)!;
      if (rank[start] < 0) return null;
      const reached = new Set([start]);
      for (const node of reached) for (const { head } of next(node)) reached.add(head);
      return spread(
        [...reached].sort((first, second) => rank[second] - rank[first]),
        next,
      );
    };
  }
}

/** Sends one unit from the first of `nodes`, which are in the order that traffic passes them. */
function spread(nodes: number[], next: (node: number) => Arc[]): Route {
  const stopOf = new Map(nodes.map((node, stop) => [node, stop]));
  const arriving = nodes.map((_, stop) => Number(stop === 0));
  const hopsBefore = nodes.map(() => 0);
  const hopsAfter = nodes.map(() => 0);
  const steps: Step[] = [];
  nodes.forEach((node, tail) => {
    const arcs = next(node);
    for (const arc of arcs) {
      const head = stopOf.get(arc.head)!;
      const share = arriving[tail] / arcs.length;
      arriving[head] += share;
      hopsBefore[head] = Math.max(hopsBefore[head], hopsBefore[tail] + 1);
      steps.push({ port: arc.port, tail, head, share, hops: 0 });
    }
  });
  for (const step of steps.toReversed()) {
    hopsAfter[step.tail] = Math.max(hopsAfter[step.tail], hopsAfter[step.head] + 1);
    step.hops = hopsBefore[step.tail] + 1 + hopsAfter[step.head];
  }
  return { stops: nodes.length, steps };
}

/**
 * The largest sum of `cost` over the route's paths. `reached`, if given, is told the largest sum before each step.
 */
export function worstPathSum(
  { stops, steps }: Route,
  cost: (step: number) => number,
  reached?: (step: number, sum: number) => void,
): number {
  const sums = new Array<number>(stops).fill(0);
  for (let step = 0; step < steps.length; step++) {
    const { tail, head } = steps[step];
    reached?.(step, sums[tail]);
    sums[head] = Math.max(sums[head], sums[tail] + cost(step));
  }
  return sums[stops - 1];
}

/** The path to a stop with the largest sum of `cost`, as indexes into the route's steps. */
export function worstPath(route: Route, cost: (step: number) => number, end = route.stops - 1): number[] {
  const best: { step: number; sum: number }[] = [];
  worstPathSum(route, cost, (step, before) => {
    const { head } = route.steps[step];
    const sum = before + cost(step);
    if (!best[head] || sum > best[head].sum) best[head] = { step, sum };
  });
  const path: number[] = [];
  for (let stop = end; stop > 0; stop = route.steps[best[stop].step].tail) path.unshift(best[stop].step);
  return path;
}
