import type { PlanPatch } from '../../src-core/plan/patch.ts';
import type { Failure } from '../failure.ts';
import type { MadeFile, NamedBytes } from './job.ts';

// What passes between the pool and a solver process. Plans and results stay text, which the host need not parse.

export interface PlanText {
  /** JSON objects that each hold some fields of the plan file. */
  parts: string[];
  patch?: PlanPatch;
}

export interface JobRequest {
  kind: string;
  plans: PlanText[];
  files: NamedBytes[];
  /** Checked in the solver process, against the job's own schema. */
  options: unknown;
}

export type JobAnswer = { json: string } | { file: MadeFile };

export type ToSolver = { type: 'run'; request: JobRequest } | { type: 'cancel' };

export type FromSolver =
  | { type: 'started'; process: ProcessIdentity }
  | { type: 'progress'; fraction: number; activity: string }
  | { type: 'done'; answer: JobAnswer }
  | { type: 'failed'; failure: Failure }
  /** The process can do no more, and should be killed. */
  | { type: 'broken'; reason: string };

export interface ProcessIdentity {
  id: number;
  /** Electron's own word for it, such as `utility`, or `node`. */
  type: string;
}

export interface SolverProcess {
  send(message: ToSolver): void;
  /** At once, and even if it is stopped. */
  kill(): void;
}

export interface SolverListener {
  onMessage(message: FromSolver): void;
  /** `wasKilled` tells a signal to stop from a crash. */
  onExit(wasKilled: boolean): void;
}

/** Starts a solver process. Each host has its own way. */
export type Launch = (listener: SolverListener) => SolverProcess;
