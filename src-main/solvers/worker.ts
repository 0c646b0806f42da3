import { parentPort } from 'node:worker_threads';
import type * as z from 'zod';
import type { Progress } from '../../src-core/network/results.ts';
import { quote, refuse } from '../../src-core/plan/problems.ts';
import { checked } from '../checked.ts';
import { toFailure } from '../failure.ts';
import { stopIfCancelled, watchForCancel } from './cancel.ts';
import type { Job, MadeFile, Subjects } from './job.ts';
import { fileOf, load } from './loading.ts';
import type { FromSolver, JobAnswer, JobRequest } from './messages.ts';
import type { WorkerSetup } from './supervisor.ts';

const PROGRESS_INTERVAL_MS = 100;

type Jobs = Record<string, Job<keyof Subjects, z.ZodType, unknown>>;

/** The working thread of a solver process. The pool sends it one job at a time. */
export function serveJobs(jobs: Jobs, { cancelFlag }: WorkerSetup): void {
  watchForCancel(cancelFlag);
  const send = (message: FromSolver): void => parentPort!.postMessage(message);
  parentPort!.on('message', async (request: JobRequest) => {
    let reportedAt = -Infinity;
    const onProgress: Progress = (fraction, activity) => {
      stopIfCancelled();
      if (performance.now() - reportedAt < PROGRESS_INTERVAL_MS) return;
      reportedAt = performance.now();
      send({ type: 'progress', fraction, activity });
    };
    try {
      send({ type: 'done', answer: await runJob(jobs, request, onProgress) });
    } catch (error) {
      send({ type: 'failed', failure: toFailure(error) });
    }
  });
}

async function runJob(jobs: Jobs, request: JobRequest, onProgress: Progress): Promise<JobAnswer> {
  if (!Object.hasOwn(jobs, request.kind)) refuse('job', `there is none called ${quote(request.kind)}.`);
  const job = jobs[request.kind];
  const options = checked(job.options, request.options, request.kind);
  const subject = subjectOf(job.needs, request);
  stopIfCancelled();
  const result = await job.run(subject, options, { onProgress });
  return isFile(result) ? { file: result } : { json: JSON.stringify(result) };
}

function subjectOf(needs: keyof Subjects, { kind, plans, files }: JobRequest): Subjects[keyof Subjects] {
  if ((needs === 'files' ? files : plans).length === 0) refuse(kind, `this job needs "${needs}".`);
  if (needs === 'files') return { files, base: plans[0] && fileOf(plans[0]) };
  return needs === 'plan' ? load(plans[0]) : plans.map(load);
}

function isFile(result: unknown): result is MadeFile {
  return (result as MadeFile | null)?.bytes instanceof Uint8Array;
}
