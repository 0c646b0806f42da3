// What it costs to solve germany50 again after one edit, beside a full analysis of the same edited plan.
import { isDeepStrictEqual } from 'node:util';
import { analyze } from '../src-core/network/analyze.ts';
import { SolutionCache } from '../src-core/network/cache.ts';
import { readPlan } from '../src-core/plan/file.ts';
import type { Link, Plan, Scheduler } from '../src-core/plan/plan.ts';
import { inSeconds, median, printRow, timed } from './support/measure.ts';
import { topohubPlan } from './support/topohub.ts';

const EDITS = 22;

const { plan } = readPlan(topohubPlan('germany50', 30));
const [core] = plan.schedulers;

function withLink(edit: number, changes: Partial<Link>): Plan {
  const at = Math.floor((edit * plan.links.length) / EDITS);
  return { ...plan, links: plan.links.with(at, { ...plan.links[at], ...changes }) };
}

/** The video queue's weight of 3 becomes one from 1.5 to 6, a different one each time. */
function weighted(edit: number): Scheduler {
  const weight = 1.5 * 4 ** ((edit + 0.5) / EDITS);
  return { ...core, queues: core.queues.with(1, { ...core.queues[1], weight }) };
}

function withSharedWeight(edit: number): Plan {
  const scheduler = weighted(edit);
  return { ...plan, schedulers: [scheduler], links: plan.links.map((link) => ({ ...link, scheduler })) };
}

/** The two are timed in turn, so that a change in the machine's speed falls on both. */
function measure(name: string, edited: (edit: number) => Plan, admission = true): void {
  const cache = new SolutionCache();
  analyze(plan, { cache, admission });
  const runs = Array.from({ length: EDITS }, (_, edit) => {
    const changed = edited(edit);
    const again = timed(() => analyze(changed, { cache, admission }));
    const full = timed(() => analyze(changed));
    if (admission && !isDeepStrictEqual(again.result, full.result)) throw new Error(`${name}: the results differ.`);
    return { again: again.seconds, full: full.seconds, ratio: again.seconds / full.seconds };
  });
  const [again, full, ratio] = (['again', 'full', 'ratio'] as const).map((key) => median(runs.map((run) => run[key])));
  printRow(name, inSeconds(again), inSeconds(full), ratio.toFixed(2));
}

printRow(`The median of ${EDITS} edits of`, 'solving again', 'a full analysis', 'ratio');
measure('one capacity', (edit) => withLink(edit, { capacity: edit % 2 === 0 ? 8e9 : 12e9 }));
measure("a weight of one link's own scheduler", (edit) => withLink(edit, { scheduler: weighted(edit) }));
measure('a weight that all 176 ports share', withSharedWeight);
measure('the same, without admissible flows', withSharedWeight, false);
