import { getOrCreate } from '../numeric/lists.ts';
import { isWithin } from '../numeric/rounding.ts';
import { valueOrInfinity, weakestKind, worseFigure, type Figure, type Kind } from '../queueing/figure.ts';
import type { Verdict } from '../queueing/verdict.ts';
import { ownLoss } from './kinds.ts';
import type { Network } from './network.ts';
import type { Stream, Tally } from './placement.ts';
import type { Miss } from './results.ts';
import { worstPathSum } from './routing.ts';

/** The loss of a demand's own flows at a queue. */
export type HopLosses = (tally: Tally) => Figure;

/** Valid until the network changes. */
export function hopLosses(
  network: Network,
  verdictOf = (port: number, queue: number): Verdict => network.solver(port).verdict(queue),
): HopLosses {
  const known = new Map<Tally, Figure>();
  return (tally) => getOrCreate(known, tally, () => ownLoss(network, tally, verdictOf(tally.port, tally.queue)));
}

/** Propagation, transmission and the longest wait. */
export function hopDelay(network: Network, stream: Stream, step: number): number {
  const { port } = stream.tallies[step];
  const transmission = stream.demand.source.packet / network.capacityOf(port);
  return network.ports[port].link.delay + transmission + valueOrInfinity(network.waitAt(stream, step));
}

export function streamDelay(network: Network, stream: Stream): number {
  return worstPathSum(stream.route, (step) => hopDelay(network, stream, step));
}

export function streamJitter(network: Network, stream: Stream): number {
  return network.jitters.atDestination(stream);
}

export function streamLoss({ route, tallies }: Stream, losses: HopLosses): Figure {
  let kind: Kind = 'exact';
  let terms = 0;
  const sum = worstPathSum(route, (step) => {
    const loss = losses(tallies[step]);
    kind = weakestKind(kind, loss.kind);
    if (loss.value !== 0) terms++;
    return valueOrInfinity(loss);
  });
  // A packet is lost at most once, so a sum of several exact losses is a little high.
  return { value: Math.min(1, sum), kind: kind === 'exact' && terms > 1 ? 'upper-bound' : kind, method: 'path-sum' };
}

/** A sum of longest waits as a figure. */
export function timeFigure(time: number, isProven: boolean): Figure {
  const method = 'path-sum';
  if (time < Infinity)
    return { value: time, kind: !isProven ? 'estimate' : time > 0 ? 'upper-bound' : 'exact', method };
  return {
    value: null,
    kind: 'estimate',
    method,
    reason: 'A queue on the path is overloaded, so its wait has no limit.',
  };
}

/** The delay and jitter targets that a stream misses. They need no loss figure. */
export function timeMisses(network: Network, stream: Stream): Miss[] {
  const { maxDelay, maxJitter } = stream.trafficClass;
  const figureOf = (time: number): Figure => timeFigure(time, network.jitters.isProven(stream));
  return [
    ...(maxDelay === undefined ? [] : missOf(stream, 'maxDelay', figureOf(streamDelay(network, stream)))),
    ...(maxJitter === undefined ? [] : missOf(stream, 'maxJitter', figureOf(streamJitter(network, stream)))),
  ];
}

/** Every target that a stream misses. `loss` is its `streamLoss`, where the caller has that already. */
export function missesOf(network: Network, stream: Stream, losses: HopLosses, loss?: Figure): Miss[] {
  const { maxLoss, maxHopLoss } = stream.trafficClass;
  const worstHop = (): Figure => stream.tallies.map(losses).reduce(worseFigure);
  return [
    ...(maxLoss === undefined ? [] : missOf(stream, 'maxLoss', loss ?? streamLoss(stream, losses))),
    ...(maxHopLoss === undefined ? [] : missOf(stream, 'maxHopLoss', worstHop())),
    ...timeMisses(network, stream),
  ];
}

function missOf({ trafficClass }: Stream, target: Miss['target'], { value, kind }: Figure): Miss[] {
  const limit = trafficClass[target]!;
  return isWithin(value ?? Infinity, limit) ? [] : [{ class: trafficClass.id, target, limit, value, kind }];
}
