import type { Figure, Kind } from '../queueing/figure.ts';

// What an analysis returns, and `analyze --json` prints. Numbers are in bit, bit/s and s.

export interface Analysis {
  /** Whether every demand is routed and meets its targets. */
  ok: boolean;
  /** In the plan's order, each link's own direction first. Idle and failed ports are listed too. */
  ports: PortResult[];
  demands: DemandResult[];
  warnings: string[];
}

/** A port with less headroom than this is called tight. */
export const TIGHT_HEADROOM = 0.1;

export interface PortResult {
  link: string;
  from: string;
  to: string;
  capacity: number;
  offered: number;
  utilization: number;
  /** Whether every queue is. */
  ok: boolean;
  /** The link is out of service in this analysis. */
  failed: boolean;
  /**
   * The tightest queue's spare share of what it could admit: 1 − flows / admissible, negative when over, and at least
   * −1. It is 1 for an idle port, and null when admission was not asked for.
   */
  headroom: number | null;
  headroomKind: Kind;
  queues: QueueResult[];
}

export interface QueueResult {
  id: string;
  model: 'packet' | 'fluid';
  offered: number;
  /** Null when unlimited. */
  buffer: number | null;
  /** The largest jitter among arriving flows; null when a wait upstream has no limit. */
  jitterIn: number | null;
  jitterInKind: Kind;
  /** Null where no class of the queue has a loss target. */
  lossBudget: number | null;
  ok: boolean;
  /** Why the queue is not ok, in a sentence. */
  why?: string;
  loss: Figure;
  /** The source that loses most, where it loses more than the queue as a whole. `ok` then rests on its loss. */
  worstSource?: { source: string; loss: Figure };
  /** The low end of the range, for a weighted queue small enough to solve. It never decides. */
  optimisticLoss?: Figure;
  meanDelay: Figure;
  /** The longest wait. */
  maxDelay: Figure;
  /** The wait that is exceeded with the probability of the loss budget. */
  likelyDelay: Figure;
  /** Flows of each source now, rounded up. */
  flows: Record<string, number>;
  /** Flows of each source that fit in all, other traffic unchanged. Empty when admission was not asked for. */
  admissible: Record<string, number>;
  /** `lower-bound` where that many are proven to fit, else `estimate`. */
  admissibleKind: Kind;
}

/** The loss on which the queue's verdict rests. */
export function decidingLoss({ loss, worstSource }: Pick<QueueResult, 'loss' | 'worstSource'>): Figure {
  return worstSource?.loss ?? loss;
}

/** Those over budget first, then by headroom. That stops at −1, so utilisation settles ties. It needs admission. */
export function tightestFirst(first: PortResult, second: PortResult): number {
  return (
    Number(first.ok) - Number(second.ok) || first.headroom! - second.headroom! || second.utilization - first.utilization
  );
}

export function jitterInOf({ jitterIn, jitterInKind }: QueueResult): Figure {
  return { value: jitterIn, kind: jitterInKind, method: 'path-sum' };
}

export interface DemandResult {
  id: string;
  routed: boolean;
  ok: boolean;
  /** Why the demand is not ok, in a sentence. */
  why?: string;
  /** Over the worst path; for a layered source, of the worst layer. */
  loss: Figure;
  delay: Figure;
  jitter: Figure;
  /** The targets that it misses; absent when there are none. */
  misses?: Miss[];
}

export interface Miss {
  class: string;
  target: 'maxLoss' | 'maxHopLoss' | 'maxDelay' | 'maxJitter';
  limit: number;
  value: number | null;
  kind: Kind;
}

/** One demand, stage by stage. */
export interface DemandPath {
  demand: string;
  class: string;
  source: string;
  /** Every port that carries some of it, with the share that it carries. */
  ports: { link: string; from: string; to: string; share: number }[];
  /** The path with the most delay. Empty when there is no route. */
  stages: Stage[];
  /** The index of the stage with the least room for more flows of this source; null when there is no route. */
  bottleneck: number | null;
}

export interface Stage {
  link: string;
  from: string;
  to: string;
  queue: string;
  ok: boolean;
  /** This demand's jitter on arrival. */
  jitterIn: Figure;
  /** From the origin to the far end of this link. */
  delay: Figure;
  /** At this stage alone. */
  loss: Figure;
  lossBudget: number | null;
  /** All flows of the demand's source in this queue, and how many fit. */
  flows: number;
  admissible: number;
  admissibleKind: Kind;
}

/** Links and nodes out of service, by id. */
export interface Outage {
  links?: string[];
  nodes?: string[];
}

/** Told how much of a long job is done, from 0 to 1. */
export type Progress = (fraction: number, activity: string) => void;
