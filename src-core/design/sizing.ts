import { getOrCreate, sumOf } from '../numeric/lists.ts';
import { hopLosses } from '../network/demand-figures.ts';
import { areTargetsProven } from '../network/kinds.ts';
import { Network, withSettings, type SolveOptions } from '../network/network.ts';
import type { Stream } from '../network/placement.ts';
import type { PortSolver } from '../network/port-solver.ts';
import type { Miss } from '../network/results.ts';
import { LIMITS } from '../plan/limits.ts';
import type { Link, Plan } from '../plan/plan.ts';
import { refuse } from '../plan/problems.ts';
import type { Kind } from '../queueing/figure.ts';
import { meanRate } from '../queueing/port.ts';
import { loadFits, servableRate } from '../queueing/service.ts';
import { allBreaches, describeBreach, queueBreaches, streamBreaches, type Breach, type Constraint } from './breach.ts';
import type { Ladder } from './ladder.ts';

/** The network intact, then with each link down in turn if it must survive that. */
export function scenariosOf(plan: Plan, survive: boolean, options: SolveOptions): Network[] {
  const intact = new Network(plan, { stateBudget: options.stateBudget, cache: options.cache });
  if (!survive) return [intact];
  const busy = new Set(
    intact.ports.filter(({ index }) => intact.placement.tallies[index].length > 0).map(({ link }) => link.id),
  );
  const steps = busy.size * sumOf(intact.placement.streams.flat(), ({ tallies }) => tallies.length);
  if (steps > LIMITS.routeSteps) {
    const size = `their routes take ${steps} links in all, and the limit is ${LIMITS.routeSteps}`;
    refuse('survive', `this plan is too large to size for every failure: ${size}. Merge its smallest demands.`);
  }
  return [intact, ...Array.from(busy, (id) => new Network(plan, { ...options, outage: { links: [id] } }, intact))];
}

/** A rung for every link, applied to every scenario, and what is breached there. */
export class Sizing {
  readonly scenarios: Network[];
  readonly ladder: Ladder;
  readonly rungs = new Map<Link, number>();
  /** What no capacity can mend. It is set aside, so that the rest can still be sized. */
  readonly hopeless: { network: Network; breach: Breach; constraint: Constraint }[] = [];
  private readonly portsOfLink = new Map<Link, number[]>();
  private readonly hopelessQueues = new Map<Network, Set<string>>();
  private readonly hopelessTargets = new Map<Stream, Set<Miss['target']>>();

  /** Starts with every link on the top rung. */
  constructor(scenarios: Network[], ladder: Ladder) {
    this.scenarios = scenarios;
    this.ladder = ladder;
    for (const { link, index } of scenarios[0].ports) getOrCreate(this.portsOfLink, link, () => []).push(index);
    this.setAll(new Map(scenarios[0].plan.links.map((link) => [link, ladder.top])));
    for (const network of scenarios) {
      for (const breach of allBreaches(network)) {
        this.hopeless.push({ network, breach, constraint: describeBreach(network, breach) });
        if ('stream' in breach)
          getOrCreate(this.hopelessTargets, breach.stream, () => new Set()).add(breach.miss.target);
        else getOrCreate(this.hopelessQueues, network, () => new Set()).add(`${breach.port} ${breach.queue}`);
      }
    }
  }

  portsOf(link: Link): number[] {
    return this.portsOfLink.get(link)!;
  }

  rungOf(link: Link): number {
    return this.rungs.get(link)!;
  }

  /** Of the present capacities. Each link sets the jitter downstream, so they are proven together or not at all. */
  get kind(): Kind {
    return this.hopeless.length === 0 && this.scenarios.every(areTargetsProven) ? 'upper-bound' : 'estimate';
  }

  setAll(rungs: Map<Link, number>): ReturnType<Network['change']>[] {
    const changes = [...rungs].flatMap(([link, rung]) => {
      this.rungs.set(link, rung);
      return this.portsOf(link).map((port): [number, { capacity: number }] => [
        port,
        { capacity: this.ladder.capacity(rung) },
      ]);
    });
    return this.scenarios.map((network) => network.change(changes));
  }

  set(link: Link, rung: number): ReturnType<Network['change']>[] {
    return this.setAll(new Map([[link, rung]]));
  }

  /** A port at another capacity. Its own capacity has no bearing on the jitter that reaches it. */
  trial(network: Network, port: number, capacity: number): PortSolver {
    return network.solverFor(withSettings(network.solver(port).task, { capacity }));
  }

  /** At most 0 when the queue is as good as it has to be. A hopeless queue must still carry its mean load. */
  margin(network: Network, port: number, queue: number, solver: PortSolver): number {
    if (!this.hopelessQueues.get(network)?.has(`${port} ${queue}`)) return solver.verdict(queue).margin;
    const { load } = solver;
    return loadFits(load, queue) ? -1 : meanRate(load.queues[queue]) / servableRate(load, queue);
  }

  matters(network: Network, breach: Breach): boolean {
    if ('stream' in breach) return !this.hopelessTargets.get(breach.stream)?.has(breach.miss.target);
    return this.margin(network, breach.port, breach.queue, breach.solver) > 0;
  }

  /** Moves a link to a lower rung, unless something breaks there, in which case it says what. */
  tryLowering(link: Link, rung: number): Constraint | undefined {
    for (const network of this.scenarios) {
      for (const port of this.portsOf(link)) {
        const solver = this.trial(network, port, this.ladder.capacity(rung));
        const queue = solver.queuesByCost().find((index) => this.margin(network, port, index, solver) > 0);
        if (queue !== undefined) return describeBreach(network, { port, queue, solver });
      }
    }
    const before = this.rungOf(link);
    for (const [scenario, affected] of this.set(link, rung).entries()) {
      const network = this.scenarios[scenario];
      for (const breach of knockOnBreaches(network, affected)) {
        if (!this.matters(network, breach)) continue;
        const constraint = describeBreach(network, breach);
        this.set(link, before);
        return constraint;
      }
    }
    return undefined;
  }
}

function* knockOnBreaches(network: Network, { streams, ports }: ReturnType<Network['change']>): Generator<Breach> {
  yield* streamBreaches(network, streams);
  yield* queueBreaches(network, ports);
  // Queues within their budgets keep every demand within its loss target, except behind a dropper, where each flow has its own bound.
  const isNearDropper = ({ tallies }: Stream): boolean =>
    tallies.some(({ port, queue }) => network.ports[port].scheduler.queues[queue].dropper !== undefined);
  if (!network.plan.schedulers.some(({ queues }) => queues.some(({ dropper }) => dropper !== undefined))) return;
  yield* streamBreaches(network, network.placement.streams.flat().filter(isNearDropper), hopLosses(network));
}
