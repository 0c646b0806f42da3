import type { Kind } from './figure.ts';
import type { PortLoad, Standing } from './port.ts';

/** What is asked of a method. Units are bit and s. */
export interface MethodRequest {
  /** The largest model, in states, that a method may build. */
  stateBudget: number;
  /** `loss` when nothing else will be read, as in a search; `verdict` adds the mean delay; `all` is everything. */
  detail: 'loss' | 'verdict' | 'all';
  /** Queue sizes for `tail`. */
  sizes: number[];
  /** Times for `waitTail`. */
  waits: number[];
  moments: number;
  erlangOrder: number;
  /** Fixes the window of the jitter bound. */
  window?: number;
}

/** What a method found. Each method fills the fields that it can; docs/results.md lists which. */
export interface MethodResult {
  kind: Kind;
  /** The kinds of fields that differ from `kind`. */
  kinds?: Record<string, Kind>;
  /** What a reader must know about these numbers, such as why one is missing. */
  note?: string;
  loss?: number;
  /** The loss that holds for each single flow, where a method proves one. */
  flowLoss?: number;
  queueLoss?: number;
  dropperLoss?: number;
  window?: number;
  fullProbability?: number;
  meanQueue?: number;
  meanDelay?: number;
  tail?: number[];
  decayRate?: number;
  states?: number;
  waitMoments?: number[];
  queueMoments?: number[];
  waitTail?: number[];
  overflowWhenOn?: number;
  requiredBuffer?: number;
  requiredCapacity?: number;
  requiredCapacityApprox?: number;
  seconds?: number;
}

/** Why a method has no answer: it does not apply, the model is too large, or it did not converge. */
export interface Refusal {
  reason: string;
}

export interface Method {
  name: string;
  /** One line for help texts. */
  summary: string;
  /** Solves `port.queues[queue]`, which has at least one flow. Never throws on a valid port. */
  solve(port: PortLoad, queue: number, request: MethodRequest): MethodResult | Refusal;
  /** Whether its loss errs on the safe side for such a queue, and so may decide a verdict. */
  decides?(model: 'packet' | 'fluid', standing: Standing): boolean;
  /** Methods that may not decide where this one has an answer. */
  supersedes?: string[];
}

export function isRefusal(answer: MethodResult | Refusal): answer is Refusal {
  return 'reason' in answer;
}

/** The state budget of a whole-network analysis, where every port is solved many times over for admission. */
export const ANALYSIS_STATE_BUDGET = 200;

/** The least and the most that may be asked for. */
export const REQUEST_RANGES = { moments: [1, 20], erlangOrder: [1, 1000] } as const;

/** What is asked of one port when the user says no more. */
export const DEFAULT_REQUEST: MethodRequest = {
  stateBudget: 5000,
  detail: 'all',
  sizes: [],
  waits: [],
  moments: 2,
  erlangOrder: 25,
};
