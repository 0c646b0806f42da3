// What a user of the workbench waits for: saving an edit, and solving again through the pool.
import { mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { readPlan, writePlan } from '../src-core/plan/file.ts';
import { formatRate } from '../src-core/plan/format.ts';
import type { PlanPatch } from '../src-core/plan/patch.ts';
import { writeWholeFile } from '../src-main/files.ts';
import { childProcesses } from '../src-main/solvers/child-process.ts';
import { analyzeInParallel } from '../src-main/solvers/parallel/analyze.ts';
import { SolverPool, type TaskOptions } from '../src-main/solvers/pool.ts';
import { Store } from '../src-main/store/store.ts';
import { inSeconds, median, medianSeconds, printRow } from './support/measure.ts';
import { topohubPlan } from './support/topohub.ts';

const EDITS = 11;

async function secondsOf(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

async function measure(name: string, text: string): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'headroom-bench-'));
  const [store, pool] = [new Store(folder), new SolverPool(childProcesses())];
  const { file, plan } = readPlan(text);
  let { project } = store.create(file);
  const edit = (patch: PlanPatch): void => {
    ({ project } = store.edit({ project: project.id, revision: project.revision }, 'Edit', patch));
  };
  const scaleLink = (at: number, factor: number): void => {
    const capacity = formatRate(factor * plan.links[at].capacity);
    edit({ links: [{ at, remove: 1, insert: [{ ...file.links[at], capacity }] }] });
  };
  const run = (kind: string, options: TaskOptions): Promise<unknown> =>
    pool.run({ kind, options: {}, files: [], plans: [{ parts: store.planParts({ project: project.id }) }] }, options);
  const row = (what: string, seconds: number, ...more: string[]): void =>
    printRow(`  ${what}`, inSeconds(seconds), ...more);

  console.log(`${name}, ${file.demands.length.toLocaleString('en-US')} demands`);
  row(
    'baseline: write the plan file, with a sync',
    medianSeconds(() => writeWholeFile(join(folder, 'plan'), writePlan(file)), EDITS),
  );
  row(
    'save a change of a capacity',
    medianSeconds((at) => scaleLink(at, 1.1), EDITS),
  );
  const jitter = '1 ms';
  row(
    'save a change of a demand',
    medianSeconds((at) => edit({ demands: [{ at, remove: 1, insert: [{ ...file.demands[at], jitter }] }] }), EDITS),
  );

  const lane = { lane: 'network' };
  await run('check', lane);
  const full = await secondsOf(() => run('analyze', lane));
  row('first analysis', full);
  const solveAfter = async (what: string, change: (at: number) => void): Promise<void> => {
    const times: number[] = [];
    for (let at = 0; at < EDITS; at++) {
      change(at);
      times.push(await secondsOf(() => run('analyze', lane)));
    }
    row(`solve again after ${what} changes`, median(times), `${(median(times) / full).toFixed(2)} of it`);
  };
  await solveAfter('a capacity', (at) => scaleLink(7 * at, 0.8));
  await solveAfter('a weight of all ports', (at) => {
    const [core] = file.schedulers;
    const queues = core.queues.with(1, { ...core.queues[1], weight: 1.6 + 0.4 * at });
    edit({ schedulers: [{ at: 0, remove: 1, insert: [{ ...core, queues }] }] });
  });

  const controller = new AbortController();
  await run('failures', { ...lane, signal: controller.signal, onProgress: () => controller.abort() }).catch(() => {});
  row(
    'from a cancel until the solver is free',
    await secondsOf(async () => {
      while (pool.records.at(-1)!.outcome === 'running') await sleep(1);
    }),
  );
  await pool.close();
  store.close();
  rmSync(folder, { recursive: true });
}

const large = topohubPlan('gabriel500', 6, 10_000);
await measure('germany50', topohubPlan('germany50', 30));
await measure('gabriel500', large);

/** germany50 with few enough flows of one kind that every port is solved exactly. */
function exactlySolved(): string {
  const { file } = readPlan(topohubPlan('germany50', 5));
  return writePlan({
    ...file,
    schedulers: [{ id: 'core', queues: [{ id: 'all', classes: ['video'], buffer: '200 ms' }] }],
    links: file.links.map((link) => ({ ...link, capacity: '700 Mb/s' })),
    demands: file.demands.filter((demand) => demand.class === 'video'),
  });
}

for (const [name, text] of [
  ['gabriel500', large],
  ['germany50 by the exact method', exactlySolved()],
]) {
  // Otherwise the first of the two runs would pay for compiling the solvers.
  await analyzeInParallel(readPlan(text).plan, { threads: 1 });
  const results = new Set<string>();
  for (const threads of [availableParallelism(), 1]) {
    const { plan } = readPlan(text);
    const seconds = await secondsOf(async () =>
      results.add(JSON.stringify(await analyzeInParallel(plan, { threads }))),
    );
    printRow(`${name} on ${threads} thread${threads > 1 ? 's' : ''}`, inSeconds(seconds));
  }
  if (results.size > 1) throw new Error('The number of threads changed the result.');
}
