import { areAlike, getOrCreate } from '../numeric/lists.ts';
import { isWithin } from '../numeric/rounding.ts';
import type { Demand, Plan, TrafficClass } from '../plan/plan.ts';
import type { Source } from '../traffic/source.ts';
import type { Route } from './routing.ts';
import type { Port } from './topology.ts';

/** One class of one routed demand. Only a layered source gives a demand more than one. */
export interface Stream {
  demand: Demand;
  trafficClass: TrafficClass;
  route: Route;
  /** For each step of the route, where it is counted. */
  tallies: Tally[];
  /** Its place among all streams, and that of its first step among all their steps, which are the slots. */
  index: number;
  firstSlot: number;
}

/** All the traffic of one source and class at one port. */
export interface Tally {
  port: number;
  /** Index into the queues of the port's scheduler. */
  queue: number;
  source: Source;
  trafficClass: TrafficClass;
  /** Flows, with the fractions that splitting leaves. */
  count: number;
  /** The hops of the longest path through the port. */
  hops: number;
  /** Some of it is one part of a split. */
  isSplit: boolean;
  /** Of `count`, the flows that have passed another port. */
  forwarded: number;
  /** Under a hash: the variance of the number of flows, and all the flows that could come. */
  variance: number;
  most: number;
  /** All of it comes straight from its source. */
  isDirect: boolean;
  /** The most jitter that any of it carries in from outside the plan. */
  ownJitter: number;
  /** Who contributes: `streams[i]`, at its step `steps[i]`, which is slot `slots[i]`, with `flows[i]`. */
  streams: Stream[];
  steps: number[];
  slots: number[];
  flows: number[];
}

/** A demand whose route meets a port with no queue for its class. */
export interface Unserved {
  port: Port;
  trafficClass: TrafficClass;
}

/** It rests on no capacity, buffer or weight, and never changes, so networks that differ only in those share one. */
export interface Placement {
  /** By demand; empty for one that is not routed. */
  streams: Stream[][];
  /** By port. */
  tallies: Tally[][];
  /** By the index of the demand. */
  unserved: Map<number, Unserved>;
  streamCount: number;
  slots: number;
}

/** Lays every routed demand onto the queues of its ports. */
export function placeTraffic(plan: Plan, ports: Port[], routes: readonly (Route | null)[]): Placement {
  // Tallies by source and class, then by port. Null marks a port that has no queue for the class.
  const known = new Map<Source, Map<TrafficClass, (Tally | null | undefined)[]>>();
  const talliesOf = (source: Source, trafficClass: TrafficClass, route: Route): (Tally | null)[] => {
    const byPort = getOrCreate(
      getOrCreate(known, source, () => new Map()),
      trafficClass,
      () => new Array(ports.length),
    );
    return route.steps.map(({ port }) => (byPort[port] ??= emptyTally(ports[port], source, trafficClass)));
  };
  const placement: Placement = {
    streams: [],
    tallies: ports.map(() => []),
    unserved: new Map(),
    streamCount: 0,
    slots: 0,
  };
  plan.demands.forEach((demand, index) => {
    const route = routes[index];
    const streams: Stream[] = [];
    placement.streams.push(streams);
    if (!route) return;
    for (const trafficClass of demand.classes) {
      const tallies = talliesOf(demand.source, trafficClass, route);
      const missing = tallies.indexOf(null);
      if (missing >= 0) {
        placement.unserved.set(index, { port: ports[route.steps[missing].port], trafficClass });
        streams.length = 0;
        return;
      }
      const place = { index: placement.streamCount++, firstSlot: placement.slots };
      placement.slots += route.steps.length;
      streams.push({ demand, trafficClass, route, tallies: tallies as Tally[], ...place });
    }
    for (const stream of streams) count(stream, placement.tallies);
  });
  return placement;
}

/** Whether two lists of ports put every class into the same queue. */
export function areQueuedAlike(first: Port[], second: Port[]): boolean {
  return areAlike(first, second, ({ scheduler: one }, { scheduler: other }) =>
    areAlike(one.queues, other.queues, (left, right) => areAlike(left.classes, right.classes)),
  );
}

function emptyTally({ index, scheduler }: Port, source: Source, trafficClass: TrafficClass): Tally | null {
  const queue = scheduler.queues.findIndex(({ classes }) => classes.includes(trafficClass.id));
  if (queue < 0) return null;
  return {
    port: index,
    queue,
    source,
    trafficClass,
    count: 0,
    hops: 0,
    isSplit: false,
    forwarded: 0,
    variance: 0,
    most: 0,
    isDirect: true,
    ownJitter: 0,
    streams: [],
    steps: [],
    slots: [],
    flows: [],
  };
}

function count(stream: Stream, talliesByPort: Tally[][]): void {
  const { demand, route, tallies } = stream;
  route.steps.forEach(({ share, hops, tail }, step) => {
    const tally = tallies[step];
    if (tally.streams.length === 0) talliesByPort[tally.port].push(tally);
    tally.streams.push(stream);
    tally.steps.push(step);
    tally.slots.push(stream.firstSlot + step);
    tally.flows.push(share * demand.count);
    tally.hops = Math.max(tally.hops, hops);
    if (demand.count === 0) return;
    tally.count += share * demand.count;
    tally.variance += share * Math.max(0, 1 - share) * demand.count;
    if (tail > 0) tally.forwarded += share * demand.count;
    tally.most += demand.count;
    tally.isSplit ||= !isWithin(1, share);
    tally.isDirect &&= tail === 0 && demand.jitter === 0;
    tally.ownJitter = Math.max(tally.ownJitter, demand.jitter);
  });
}
