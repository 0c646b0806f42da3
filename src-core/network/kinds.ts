import type { Figure, Kind } from '../queueing/figure.ts';
import { worstLoss, type Verdict } from '../queueing/verdict.ts';
import type { Source } from '../traffic/source.ts';
import type { Network } from './network.ts';
import type { Stream, Tally } from './placement.ts';
import type { PortSolver } from './port-solver.ts';
import { withFlows } from './port-task.ts';

// A method's kind assumes the port's traffic is just as described. These rules say when the network lets it keep that.

/** The kind that a method's figure for a queue keeps in this network. */
export function earnedKind(
  network: Network,
  port: number,
  queue: number,
  { kind, method }: Pick<Figure, 'kind' | 'method'>,
): Kind {
  if (method === 'idle' || method === 'unlimited-buffer') return kind;
  const { queues } = network.ports[port].scheduler;
  const competing = network.placement.tallies[port].filter(
    (tally) => queues[tally.queue].priority >= queues[queue].priority,
  );
  // Routers split whole flows by a hash, so the number that arrives is only a mean.
  if (competing.some(({ isSplit }) => isSplit)) return 'estimate';
  // Queues upstream reshape a fluid source. Only the jitter bound allows for that, and only if the jitter is a bound.
  if (method !== 'jitter-bound') return competing.every(({ isDirect }) => isDirect) ? kind : 'estimate';
  return network.jitters.areProven(network.talliesAt(port, queue)) ? kind : 'estimate';
}

export function earned(network: Network, port: number, queue: number, figure: Figure): Figure {
  return { ...figure, kind: earnedKind(network, port, queue, figure) };
}

/** The loss that is held against a queue's budget: its own, or that of the source which loses most. */
export function judgedLoss(network: Network, port: number, queue: number, verdict: Verdict): Figure {
  const value = worstLoss(verdict);
  return value > verdict.loss.value
    ? { ...verdict.loss, value, kind: 'estimate' }
    : earned(network, port, queue, verdict.loss);
}

/** The loss of one demand's flows in a queue. A queue's figure is for its traffic as a whole, which may differ. */
export function ownLoss(network: Network, { port, queue, source }: Tally, verdict: Verdict): Figure {
  const { loss, flowLoss, sourceLosses } = verdict;
  const figure = earned(network, port, queue, loss);
  const own =
    sourceLosses?.[network.solver(port).load.queues[queue].flows.findIndex((it) => it.source.id === source.id)];
  if (own !== undefined && own > (flowLoss ?? 0)) return { ...figure, value: own, kind: 'estimate' };
  if (flowLoss !== undefined) return { ...figure, value: flowLoss };
  if (loss.value === 0) return figure;
  const tallies = network.talliesAt(port, queue).filter(({ count }) => count > 0);
  const areFlowsAlike = loss.method !== 'jitter-bound' && tallies.length === 1 && !tallies[0].source.layers;
  return areFlowsAlike ? figure : { ...figure, kind: 'estimate' };
}

/** At least `count` flows are proven to fit where every loss at the port is proven, both now and with that many. */
export function admissionKind(network: Network, port: number, queue: number, source: Source, count: number): Kind {
  const { task } = network.solver(port);
  return isProvenWith(network, port, network.solver(port)) &&
    isProvenWith(network, port, network.solverFor(withFlows(task, queue, source, count)))
    ? 'lower-bound'
    : 'estimate';
}

/** Whether the losses of some queues, or of all, are exact or bounds once a port is changed to that of `solver`. */
export function isProvenWith(
  network: Network,
  port: number,
  solver: PortSolver,
  queues = [...solver.task.queues.keys()],
): boolean {
  return queues.every((queue) => isProven(judgedLoss(network, port, queue, solver.verdict(queue))));
}

/** Whether every figure that is held against a budget or a target is exact or a bound. */
export function areTargetsProven(network: Network): boolean {
  const isLossProven = (tally: Tally): boolean => {
    const { maxLoss, maxHopLoss } = tally.trafficClass;
    if ((maxLoss ?? maxHopLoss) === undefined || tally.count === 0) return true;
    return isProven(ownLoss(network, tally, network.solver(tally.port).verdict(tally.queue)));
  };
  const isTimeProven = (stream: Stream): boolean => {
    const { maxDelay, maxJitter } = stream.trafficClass;
    return (maxDelay ?? maxJitter) === undefined || network.jitters.isProven(stream);
  };
  const { tallies, streams } = network.placement;
  return (
    network.ports.every(({ index }) => isProvenWith(network, index, network.solver(index))) &&
    tallies.flat().every(isLossProven) &&
    streams.flat().every(isTimeProven)
  );
}

function isProven({ kind }: Figure): boolean {
  return kind === 'exact' || kind === 'upper-bound';
}
