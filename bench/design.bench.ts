// What each question costs on germany50, in full analyses of the same plan in the same process.
import { dimension } from '../src-core/design/dimension.ts';
import { growth } from '../src-core/design/growth.ts';
import { optimize } from '../src-core/design/optimize.ts';
import { analyze } from '../src-core/network/analyze.ts';
import { studyFailures } from '../src-core/network/failures.ts';
import { readPlan } from '../src-core/plan/file.ts';
import { inSeconds, medianSeconds, printRow } from './support/measure.ts';
import { topohubPlan } from './support/topohub.ts';

const { plan } = readPlan(topohubPlan('germany50', 30));
const full = medianSeconds(() => analyze(plan), 7);
const report = (name: string, seconds: number): void =>
  printRow(name, inSeconds(seconds), `${(seconds / full).toFixed(2)} analyses`);

report('a full analysis (baseline)', full);
report(
  'dimension in steps of 100 Mb/s',
  medianSeconds(() => dimension(plan, { step: 1e8 })),
);
report(
  '88 link failures',
  medianSeconds(() => studyFailures(plan, { types: ['link'] })),
);
report(
  'growth',
  medianSeconds(() => growth(plan)),
);
report(
  'optimize',
  medianSeconds(() => optimize(plan), 1),
);
report(
  'dimension to survive any link failure',
  medianSeconds(() => dimension(plan, { step: 1e8, survive: 'links' }), 1),
);
