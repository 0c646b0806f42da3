import { minOf } from '../numeric/lists.ts';
import type { Plan, Queue } from '../plan/plan.ts';
import { InputError, quote } from '../plan/problems.ts';
import type { Figure } from '../queueing/figure.ts';
import { ANALYSIS_STATE_BUDGET } from '../queueing/method.ts';
import { DEFAULT_PROBABILITY } from '../queueing/port.ts';
import { SolutionCache } from './cache.ts';
import { Holders } from './held-traffic.ts';
import { Jitters } from './jitters.ts';
import type { Placement, Stream, Tally } from './placement.ts';
import { PortSolver } from './port-solver.ts';
import type { PortTask, Traffic } from './port-task.ts';
import type { Outage } from './results.ts';
import { routeDemands, type Route } from './routing.ts';
import { taskMaker } from './task-maker.ts';
import { failedLinks, portsOf, type Port } from './topology.ts';

export interface SolveOptions {
  /** The largest model, in states, that an exact method may solve. Larger ports get `many-sources`. */
  stateBudget?: number;
  /** Keeps solutions between calls. */
  cache?: SolutionCache;
}

export interface NetworkOptions extends SolveOptions {
  outage?: Outage;
}

/** What can be changed at a port without moving any traffic. Queues keep their order and their classes. */
export interface PortSettings {
  capacity: number;
  queues: Queue[];
}

/**
 * A plan with its traffic routed, and the waits and jitter that follow. Losses are found only when asked for.
 * Searches change a port's settings in place, and only what depends on that port is worked out again.
 */
export class Network {
  readonly plan: Plan;
  readonly ports: Port[];
  readonly failed: Set<string>;
  readonly routes: (Route | null)[];
  readonly placement: Placement;
  readonly stateBudget: number;
  readonly cache: SolutionCache;
  /** The longest wait at each queue of each port. */
  readonly waits: Figure[][];
  readonly jitters: Jitters;
  /** The ports as they would be with no jitter. */
  private readonly unjittered: PortTask[];
  private readonly holders: Holders;
  /** Traffic held upstream counts for nothing below this share: a hundredth of the plan's tightest loss target. */
  private readonly negligible: number;
  private readonly solvers: (PortSolver | undefined)[] = [];

  /** `intact` is a network of the same topology and demands with nothing down, whose routes can be reused. */
  constructor(plan: Plan, options: NetworkOptions = {}, intact?: Network) {
    this.plan = plan;
    this.stateBudget = options.stateBudget ?? ANALYSIS_STATE_BUDGET;
    this.cache = options.cache ?? intact?.cache ?? new SolutionCache();
    this.ports = portsOf(plan);
    this.failed = failedLinks(plan, options.outage ?? {});
    const intactRoutes = intact?.routes ?? this.cache.routesOf(plan);
    this.routes = this.failed.size === 0 ? intactRoutes : routeDemands(plan, this.failed, intactRoutes);
    this.placement = this.cache.placementOf(plan, this.ports, this.routes);
    if (this.failed.size === 0) refuseUnserved(plan, this.placement);
    const describe = taskMaker(plan);
    this.unjittered = this.ports.map((port) => describe(port, this.placement.tallies[port.index]));
    this.holders = new Holders(this.placement);
    const tightest = minOf(plan.classes, ({ maxLoss = Infinity, maxHopLoss = Infinity }) =>
      Math.min(maxLoss, maxHopLoss),
    );
    this.negligible = (tightest < Infinity ? tightest : DEFAULT_PROBABILITY) / 100;
    this.waits = [];
    for (const { index } of this.ports) this.solveAlone(index);
    this.jitters = new Jitters(this.placement);
    for (const streams of this.placement.streams)
      for (const stream of streams) this.jitters.accumulate(stream, this.waits);
  }

  /** The port with the jitter of its flows. */
  solver(port: number): PortSolver {
    const { capacity, queues } = this.unjittered[port];
    return (this.solvers[port] ??= this.solverFor({
      capacity,
      queues: queues.map(({ queue, lossBudget, traffic }, index) => ({
        queue,
        lossBudget,
        held: this.holders.heldFor(port, index),
        traffic: traffic.map((each) => this.withJitter(each, this.talliesAt(port, index))),
      })),
    }));
  }

  solverFor(task: PortTask): PortSolver {
    return new PortSolver(task, this.stateBudget, this.cache);
  }

  talliesAt(port: number, queue: number): Tally[] {
    return this.placement.tallies[port].filter((tally) => tally.queue === queue);
  }

  settingsOf(port: number): PortSettings {
    const { capacity, queues } = this.unjittered[port];
    return { capacity, queues: queues.map(({ queue }) => queue) };
  }

  /** The port's longest waits, were it of another capacity. */
  waitsAt(port: number, capacity: number): Figure[] {
    return this.solverFor(withSettings(this.unjittered[port], { capacity })).longestWaits();
  }

  capacityOf(port: number): number {
    return this.unjittered[port].capacity;
  }

  /** Changes some ports. Gives the streams that cross them, and the ports whose arrivals may have changed. */
  change(changes: [port: number, settings: Partial<PortSettings>][]): { streams: Set<Stream>; ports: Set<number> } {
    const affected = { streams: new Set<Stream>(), ports: new Set<number>() };
    for (const [port, settings] of changes) {
      this.unjittered[port] = withSettings(this.unjittered[port], settings);
      for (const fed of this.solveAlone(port)) affected.ports.add(fed);
      this.solvers[port] = undefined;
      for (const { streams } of this.placement.tallies[port])
        for (const stream of streams) affected.streams.add(stream);
    }
    for (const stream of affected.streams) this.jitters.accumulate(stream, this.waits, affected.ports);
    for (const port of affected.ports) this.solvers[port] = undefined;
    return affected;
  }

  /** The longest wait that a stream meets at a step of its route. */
  waitAt({ tallies }: Stream, step: number): Figure {
    return this.waits[tallies[step].port][tallies[step].queue];
  }

  private withJitter(traffic: Traffic, tallies: Tally[]): Traffic {
    if (traffic.count === 0) return traffic;
    const own = tallies.filter(({ source }) => source.id === traffic.source.id);
    return { ...traffic, jitters: this.jitters.groupsOf(own) };
  }

  /** Finds what depends on a port's own load alone. Gives the ports that the traffic it holds back may reach. */
  private solveAlone(port: number): number[] {
    const solver = this.solverFor(this.unjittered[port]);
    this.waits[port] = solver.longestWaits();
    return this.holders.set(port, solver.holdings(this.negligible));
  }
}

export function withSettings(task: PortTask, { capacity = task.capacity, queues }: Partial<PortSettings>): PortTask {
  return {
    capacity,
    queues: queues ? task.queues.map((each, index) => ({ ...each, queue: queues[index] })) : task.queues,
  };
}

function refuseUnserved(plan: Plan, { unserved }: Placement): void {
  if (unserved.size === 0) return;
  throw new InputError(
    Array.from(unserved, ([index, { port, trafficClass }]) => ({
      place: `demands[${index}] ${quote(plan.demands[index].id)}, class`,
      message:
        `its route takes link ${quote(port.link.id)}, whose scheduler ${quote(port.scheduler.id)} ` +
        `has no queue for class ${quote(trafficClass.id)}.`,
      path: ['demands', index, 'class'],
    })),
  );
}
