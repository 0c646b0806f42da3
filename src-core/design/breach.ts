import { hopLosses, missesOf, timeMisses, type HopLosses } from '../network/demand-figures.ts';
import { portLabel, whyMissed, whyQueueFails } from '../network/explain.ts';
import { earnedKind, judgedLoss } from '../network/kinds.ts';
import type { Network } from '../network/network.ts';
import type { Stream } from '../network/placement.ts';
import type { PortSolver } from '../network/port-solver.ts';
import type { Miss } from '../network/results.ts';
import type { Kind } from '../queueing/figure.ts';

/** A queue over its budget, or a demand over a target. */
export type Breach = QueueBreach | StreamBreach;
export type QueueBreach = { port: number; queue: number; solver: PortSolver };
export type StreamBreach = { stream: Stream; miss: Miss };

/** What stops a capacity from being smaller, or traffic from growing. It names a queue or a demand. */
export interface Constraint {
  queue?: { link: string; from: string; to: string; id: string };
  demand?: string;
  target?: Miss['target'];
  /** The link whose failure brings it about. */
  failure?: string;
  /** Of the figure that decides. */
  kind: Kind;
  /** `queue be of Oslo → Bergen`. */
  name: string;
  why: string;
}

export function* queueBreaches(network: Network, ports: Iterable<number>): Generator<QueueBreach> {
  for (const port of ports) {
    const solver = network.solver(port);
    for (let queue = 0; queue < solver.load.queues.length; queue++) {
      if (!solver.verdict(queue).ok) yield { port, queue, solver };
    }
  }
}

/** Without `losses`, only delay and jitter targets are checked, and no port is solved. */
export function* streamBreaches(
  network: Network,
  streams: Iterable<Stream>,
  losses?: HopLosses,
): Generator<StreamBreach> {
  for (const stream of streams) {
    for (const miss of losses ? missesOf(network, stream, losses) : timeMisses(network, stream)) yield { stream, miss };
  }
}

export function* allBreaches(network: Network): Generator<Breach> {
  yield* queueBreaches(network, network.ports.keys());
  yield* streamBreaches(network, network.placement.streams.flat(), hopLosses(network));
}

/** Call it while the network is still in the state that breaches. */
export function describeBreach(network: Network, breach: Breach): Constraint {
  const [failure] = network.failed;
  const context = failure === undefined ? '' : ` when ${failure} fails`;
  if ('stream' in breach) {
    const { stream, miss } = breach;
    const losses = hopLosses(network);
    return {
      demand: stream.demand.id,
      target: miss.target,
      ...(failure !== undefined && { failure }),
      kind: miss.kind,
      name: `${miss.target} of demand ${stream.demand.id}${context}`,
      why: whyMissed(network, stream, miss, losses),
    };
  }
  const { port, queue, solver } = breach;
  const { link, from, to } = network.ports[port];
  const { id } = solver.load.queues[queue];
  const verdict = solver.verdict(queue);
  return {
    queue: { link: link.id, from, to, id },
    ...(failure !== undefined && { failure }),
    kind: judgedLoss(network, port, queue, verdict).kind,
    name: `queue ${id} of ${portLabel({ from, to })}${context}`,
    why: whyQueueFails(solver, queue, verdict, earnedKind(network, port, queue, verdict.loss)),
  };
}
