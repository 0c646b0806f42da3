import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as library from '../../src-core/index.ts';
import { headroom } from '../support/cli.ts';

export const PLAN = join(import.meta.dirname, 'plan-1.json');

/** These are keyed by names from the plan or by method, not by field. */
const DICTIONARIES = ['flows', 'admissible', 'methods'];

function fieldsOf(value, path) {
  if (Array.isArray(value)) return value.flatMap((item) => fieldsOf(item, path));
  if (typeof value !== 'object' || value === null) return [path];
  if (DICTIONARIES.includes(path.split('.').at(-1))) return [path, ...fieldsOf(Object.values(value), `${path}.*`)];
  // A figure's own fields are the same everywhere, so they are listed once.
  if ('kind' in value && 'method' in value) return [path, ...Object.keys(value).map((key) => `figure.${key}`)];
  return Object.entries(value).flatMap(([key, each]) => fieldsOf(each, `${path}.${key}`));
}

function flags() {
  const commands = [...headroom('--help').stdout.matchAll(/^ {2}([a-z]+) \[options]/gm)].map(([, name]) => name);
  return commands.flatMap((command) =>
    [...headroom(command, '--help').stdout.matchAll(/^ {2}(?:-\w, )?(--[a-z-]+)/gm)].map(
      ([, flag]) => `${command} ${flag}`,
    ),
  );
}

/** What programs can rely on today: exports, flags, and the fields of each result. */
export function surface() {
  const { plan, file } = library.readPlan(readFileSync(PLAN));
  const options = { stateBudget: 0 };
  const sized = library.dimension(plan, { ...options, step: 1e6, survive: 'links' });
  const results = {
    analyze: library.analyze(plan, options),
    inspect: library.inspect(plan, { from: 'A', to: 'B' }, { stateBudget: 100, sizes: [1000], waits: [0.001] }),
    tracePath: library.tracePath(plan, 'calls', options),
    dimension: sized,
    optimize: library.optimize(plan, options),
    studyFailures: library.studyFailures(plan, options),
    growth: library.growth(plan, { ...options, yearly: 0.3, start: '2030-01-01' }),
    compare: library.compare([plan, library.resolvePlan(library.applyCapacities(file, sized))], options),
    simulate: library.simulate(plan, { ...options, demand: 'calls', events: 1e5 }),
  };
  const fields = Object.entries(results).flatMap(([name, result]) =>
    fieldsOf(JSON.parse(JSON.stringify(result)), name),
  );
  return [...new Set([...Object.keys(library).map((name) => `export ${name}`), ...flags(), ...fields])].sort();
}

if (import.meta.main) console.log(surface().join('\n'));
