import { maxOf, sumOf } from '../numeric/lists.ts';
import { hopDelay, hopLosses, timeMisses } from '../network/demand-figures.ts';
import type { Network } from '../network/network.ts';
import type { Stream } from '../network/placement.ts';
import type { Progress } from '../network/results.ts';
import { worstPath } from '../network/routing.ts';
import type { Link } from '../plan/plan.ts';
import { valueOrInfinity } from '../queueing/figure.ts';
import { meanRate } from '../queueing/port.ts';
import { allBreaches, type Breach, type Constraint, type QueueBreach } from './breach.ts';
import type { Sizing } from './sizing.ts';

/** Capacity is added in steps of this factor, so that a target's cost is shared among the links of its path. */
const RAISE = 1.05;

/**
 * Capacity changes the jitter downstream, so links cannot be sized one by one. The search gives each link what its own
 * queues need with the least possible jitter, adds capacity where it mends most until nothing is breached, and then
 * takes away until no link can go one rung down. It returns what stops each link, or null on the lowest rung.
 */
export function findLeastRungs(sizing: Sizing, onProgress?: Progress): Map<Link, Constraint | null> {
  const links = [...sizing.rungs.keys()];
  const floors = links.map((link, position): [Link, number] => {
    onProgress?.((0.6 * position) / links.length, 'Sizing each link');
    return [link, leastForOwnQueues(sizing, link)];
  });
  sizing.setAll(new Map(floors));
  for (let isSettled = false; !isSettled;) {
    isSettled = true;
    sizing.scenarios.forEach((network, scenario) => {
      onProgress?.(0.6 + (0.2 * scenario) / sizing.scenarios.length, 'Meeting end-to-end targets');
      for (const breach of [...allBreaches(network)]) {
        if (sizing.matters(network, breach) && mend(sizing, network, breach)) isSettled = false;
      }
    });
  }
  return descend(sizing, new Map(floors), onProgress);
}

function leastForOwnQueues(sizing: Sizing, link: Link): number {
  const ports = sizing.scenarios
    .flatMap((network) =>
      sizing
        .portsOf(link)
        .map((port) => ({ network, port, offered: sumOf(network.solver(port).load.queues, meanRate) })),
    )
    .filter(({ offered }) => offered > 0)
    // The busiest port usually decides, and the others are then asked only once.
    .sort((first, second) => second.offered - first.offered);
  let rung = 0;
  for (const { network, port, offered } of ports) {
    for (const queue of network.solver(port).queuesByCost()) {
      const margin = (capacity: number): number =>
        sizing.margin(network, port, queue, sizing.trial(network, port, capacity));
      rung = sizing.ladder.firstPassing(margin, rung, offered) ?? sizing.ladder.top;
    }
  }
  return rung;
}

/** Adds some capacity against a breach. Returns whether it changed anything. */
function mend(sizing: Sizing, network: Network, breach: Breach): boolean {
  if ('solver' in breach) return mendQueue(sizing, network, breach);
  const { stream, miss } = breach;
  if (miss.target === 'maxLoss' || miss.target === 'maxHopLoss') {
    // Mending the queues mends this too, but for a dropper's bound on single flows.
    if (stream.tallies.some(({ port, queue }) => sizing.margin(network, port, queue, network.solver(port)) > 0))
      return false;
    const losses = hopLosses(network);
    const loss = (step: number): number => valueOrInfinity(losses(stream.tallies[step]));
    const worst = maxOf(stream.tallies, (_, step) => loss(step));
    const steps = [...stream.tallies.keys()];
    return (
      raise(
        sizing,
        linksAt(
          network,
          stream,
          steps.filter((step) => loss(step) === worst),
        ),
        RAISE,
      ) || raise(sizing, linksAt(network, stream, steps), RAISE)
    );
  }
  let hasChanged = false;
  while (timeMisses(network, stream).some(({ target }) => target === miss.target)) {
    const time = (step: number): number =>
      miss.target === 'maxDelay' ? hopDelay(network, stream, step) : valueOrInfinity(network.waitAt(stream, step));
    const path = worstPath(stream.route, time);
    const best = bestBuy(sizing, network, stream, path, miss.target === 'maxDelay');
    if (!raise(sizing, best ? [best.link] : linksAt(network, stream, path), RAISE)) break;
    hasChanged = true;
  }
  return hasChanged;
}

/** A queue needs more capacity of its own or, where clumps are the trouble, less jitter from upstream. */
function mendQueue(sizing: Sizing, network: Network, { port, queue }: QueueBreach): boolean {
  const { ladder } = sizing;
  const { link } = network.ports[port];
  const margin = (capacity: number): number =>
    sizing.margin(network, port, queue, sizing.trial(network, port, capacity));
  const rung = sizing.rungOf(link);
  const enough = ladder.firstPassing(margin, rung, 0, ladder.raised(rung, 2));
  if (enough === rung) return false;
  if (enough !== undefined) {
    sizing.set(link, enough);
    return true;
  }
  const arrivals = network.talliesAt(port, queue).flatMap(({ streams, steps }) =>
    streams.map((stream, position) => ({
      stream,
      step: steps[position],
      jitter: network.jitters.at(stream, steps[position]),
    })),
  );
  const upstreamOf = ({ stream, step }: (typeof arrivals)[number]): number[] =>
    worstPath(stream.route, (at) => valueOrInfinity(network.waitAt(stream, at)), stream.route.steps[step].tail);
  const worst = arrivals.reduce((first, second) => (second.jitter > first.jitter ? second : first));
  const best = bestBuy(sizing, network, worst.stream, upstreamOf(worst), false);
  if (best && best.gain > 1e-3 * worst.jitter) return raise(sizing, [best.link], RAISE);
  const upstream = arrivals.flatMap((arrival) => linksAt(network, arrival.stream, upstreamOf(arrival)));
  return raise(sizing, [link], 2) || raise(sizing, upstream, 2);
}

/** The link on a stream's path where a raise saves the most time for the money. */
function bestBuy(
  sizing: Sizing,
  network: Network,
  stream: Stream,
  steps: number[],
  countsTransmission: boolean,
): { link: Link; gain: number } | undefined {
  const hasPrices = network.plan.links.every(({ cost }) => cost !== undefined && cost > 0);
  let best: { link: Link; gain: number; worth: number } | undefined;
  for (const step of steps) {
    const { port, queue } = stream.tallies[step];
    const { link } = network.ports[port];
    const [now, next] = [
      network.capacityOf(port),
      sizing.ladder.capacity(sizing.ladder.raised(sizing.rungOf(link), RAISE)),
    ];
    const [before, after] = [network.waitAt(stream, step), network.waitsAt(port, next)[queue]].map(valueOrInfinity);
    const sending = countsTransmission ? stream.demand.source.packet * (1 / now - 1 / next) : 0;
    const gain = before === Infinity ? Infinity : before - after + sending;
    const worth = gain / ((next - now) * (hasPrices ? link.cost! : 1));
    if (next > now && worth > (best?.worth ?? 0)) best = { link, gain, worth };
  }
  return best;
}

function linksAt(network: Network, { tallies }: Stream, steps: number[]): Link[] {
  return steps.map((step) => network.ports[tallies[step].port].link);
}

function raise(sizing: Sizing, links: Link[], factor: number): boolean {
  const { ladder } = sizing;
  const raisable = links.filter((link) => sizing.rungOf(link) < ladder.top);
  sizing.setAll(new Map(raisable.map((link) => [link, ladder.raised(sizing.rungOf(link), factor)])));
  return raisable.length > 0;
}

/** Links take turns, in strides that start small, so that none takes all the slack of a path that they share. */
function descend(sizing: Sizing, floors: Map<Link, number>, onProgress?: Progress): Map<Link, Constraint | null> {
  const strides = new Map(
    [...floors].map(([link, floor]) => [
      link,
      Math.max(1, Math.floor(Math.min(sizing.rungOf(link) - floor, sizing.rungOf(link) / 50))),
    ]),
  );
  const stoppedBy = new Map<Link, Constraint | null>();
  for (let round = 1, isSettled = false; !isSettled; round++) {
    isSettled = true;
    onProgress?.(1 - 0.2 / round, 'Taking away what is spare');
    for (const [link, wanted] of strides) {
      const stride = Math.min(wanted, sizing.rungOf(link));
      const constraint = stride === 0 ? null : sizing.tryLowering(link, sizing.rungOf(link) - stride);
      stoppedBy.set(link, constraint ?? null);
      strides.set(link, constraint === undefined ? 2 * stride : Math.max(1, Math.floor(stride / 4)));
      if (constraint === undefined || stride > 1) isSettled = false;
    }
  }
  return stoppedBy;
}
