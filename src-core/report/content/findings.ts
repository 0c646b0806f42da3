import { analyzeNetwork, type AnalysisOptions } from '../../network/analyze.ts';
import type { Network } from '../../network/network.ts';
import {
  TIGHT_HEADROOM,
  tightestFirst,
  type Analysis,
  type PortResult,
  type QueueResult,
} from '../../network/results.ts';
import type { KindedValue, Status } from '../model.ts';
import { portNamer, type PortNamer } from './names.ts';

export interface QueueAt {
  port: PortResult;
  queue: QueueResult;
  /** The positions of the two in the network. */
  at: [port: number, queue: number];
}

/** A network with its analysis, in the order in which a report lists it. */
export class Findings {
  readonly network: Network;
  readonly analysis: Analysis;
  readonly nameOf: PortNamer;
  /** Ports over budget first, then by headroom, and the idle ones last. */
  readonly ports: PortResult[];
  /** In the order of `ports`. */
  readonly queues: QueueAt[];

  constructor(network: Network, options: Pick<AnalysisOptions, 'onProgress'>) {
    this.network = network;
    this.analysis = analyzeNetwork(network, options);
    this.nameOf = portNamer(network.plan);
    const indexOf = new Map(this.analysis.ports.map((port, index) => [port, index]));
    this.ports = this.analysis.ports.toSorted(tightestFirst);
    this.queues = this.ports.flatMap((port) =>
      port.queues.map((queue, index): QueueAt => ({ port, queue, at: [indexOf.get(port)!, index] })),
    );
  }
}

export function headroomOf({ headroom, headroomKind }: PortResult): KindedValue {
  return { value: headroom, kind: headroomKind };
}

export function admissibleOf(queue: Pick<QueueResult, 'admissible' | 'admissibleKind'>, source: string): KindedValue {
  return { value: queue.admissible[source], kind: queue.admissibleKind };
}

export function portStatus({ ok, offered, headroom }: PortResult): Status {
  if (!ok) return { text: 'over', tone: 'bad' };
  if (offered === 0) return { text: 'idle', tone: 'idle' };
  return headroom! < TIGHT_HEADROOM ? { text: 'tight', tone: 'warn' } : { text: 'ok', tone: 'good' };
}
