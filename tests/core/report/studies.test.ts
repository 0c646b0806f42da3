import { expect, test } from 'vitest';
import { compare } from '../../../src-core/design/compare.ts';
import { dimension } from '../../../src-core/design/dimension.ts';
import { growth } from '../../../src-core/design/growth.ts';
import { optimize } from '../../../src-core/design/optimize.ts';
import { studyFailures } from '../../../src-core/network/failures.ts';
import * as reports from '../../../src-core/report/reports.ts';
import { plan } from '../../support/plans.ts';
import { csvTables, htmlText, pdfTexts, render, xlsxTables } from '../../support/reports.ts';

/** A ring with a spur, whose failure cuts D off. */
const ring = plan({
  links: [{ id: 'AB', cost: 2000 }, 'BC', 'AC', 'CD'],
  demands: [{ count: 200 }, { to: 'C', count: 200 }, { to: 'D' }],
});
const weighted = (name, weight, links = ['AB']) =>
  plan({
    name,
    links,
    classes: ['voice', 'data'].map((id) => ({ id, maxLoss: 1e-4 })),
    queues: [
      { weight, buffer: '200 packets' },
      { id: 'be', classes: ['data'], weight: 50, buffer: '200 packets' },
    ],
    demands: [{ count: 250 }, { class: 'data', count: 100 }],
  });

/** Checks that all four formats carry the verdict and agree, and gives the tables. */
async function readBack(report) {
  const tables = await xlsxTables(await render(report, 'xlsx'));
  expect(csvTables(await render(report, 'csv'))).toEqual(tables);
  expect(tables.Summary).toContainEqual(expect.objectContaining({ Item: 'Verdict', Text: report.verdict.headline }));
  const pages = pdfTexts(await render(report, 'pdf'));
  const html = htmlText(await render(report, 'html'));
  for (const text of [pages[0], html]) expect(text).toContain(report.verdict.headline);
  expect(pages.join(' ') + html).not.toMatch(/NaN|Infinity|undefined|null/);
  return tables;
}

test('a dimensioning', async () => {
  const result = dimension(ring, { step: 1e6, survive: 'links' });
  const tables = await readBack(reports.dimensioningReport(ring, result));
  for (const { id, capacity, peakRate, halfLoad, decidedBy } of result.links) {
    expect(tables.Capacities.find((row) => row.Link === id)).toMatchObject({
      'Now (Mb/s)': 10,
      'Needed (Mb/s)': capacity / 1e6,
      'Peak-rate rule (Mb/s)': peakRate / 1e6,
      '50 % load rule (Mb/s)': halfLoad / 1e6,
      'Decided by': decidedBy?.name ?? 'the smallest size',
      'Needed kind': result.kind.replace('-', ' '),
    });
  }
  expect(tables.Costs).toMatchObject([{ Link: 'AB', Now: 20, Needed: result.links[0].cost.capacity }]);
  expect(tables['Cut off']).toEqual([{ 'Failed link': 'CD', Demand: 'd2' }]);
});

test('a failure study', async () => {
  const study = studyFailures(ring);
  const tables = await readBack(reports.failureReport(ring, study));
  expect(tables.Failures.map((row) => row.Failure)).toEqual(study.failures.map(({ type, id }) => `${type} ${id}`));
  expect(tables['Demands affected']).toContainEqual({ Failure: 'link CD', Effect: 'cut off', Demand: 'd2' });
  expect(tables['Demands affected']).toContainEqual({ Failure: 'link AB', Effect: 'over a target', Demand: 'd0' });
  for (const { link, from, queues } of study.ports) {
    const row = tables['Worst cases'].find((each) => each.Link === link && each.From === from);
    expect(row).toMatchObject({ Loss: queues[0].loss.value, 'Loss kind': queues[0].loss.kind.replace('-', ' ') });
  }
});

test('a failure study claims only the failures that it tried', () => {
  const triangle = plan({ links: ['AB', 'BC', 'AC'] });
  const headline = (types) => reports.failureReport(triangle, studyFailures(triangle, { types })).verdict.headline;
  expect(headline(['link'])).toBe('The network survives every single link failure');
  expect(headline(['risk-group'])).toBe('There is no failure to study');
});

test('a comparison', async () => {
  const plans = [weighted('Starved', 1), weighted('Fair', 150, ['AB', 'BC'])];
  const comparison = compare(plans);
  const tables = await readBack(reports.comparisonReport(plans, comparison));
  expect(tables.Plans).toMatchObject([
    { Plan: 'A', Name: 'Starved' },
    { Plan: 'B', Name: 'Fair' },
  ]);
  expect(tables.Weights[1]).toMatchObject({ Queue: 'q', Plan: 'B', Weight: 150, 'Share of its level (%)': 75 });
  expect(tables.Differences[0]).toMatchObject({ Field: 'weight', 'Plan B': '150 (75 %)' });
  expect(tables.Unmatched).toContainEqual({ List: 'links', Item: 'BC', 'Only in': 'B' });
  const isVoice = (row) => row.From === 'A' && row.Class === 'voice';
  const { values } = comparison.ports[0].classes[0];
  expect(tables.Ports.filter(isVoice).map((row) => row.Loss)).toEqual(values.map(({ loss }) => loss.value));
  expect(tables.Admission.filter(isVoice).map((row) => row.Admissible)).toEqual(
    values.map((each) => each.admissible.voice),
  );
});

test('a search for weights', async () => {
  const subject = weighted('Starved', 1);
  const result = optimize(subject);
  const { Weights } = await readBack(reports.optimizationReport(subject, result));
  expect(Weights).toMatchObject(
    result.schedulers[0].queues.map(({ id, percent, before, after }) => ({
      Queue: id,
      'Whole percent': percent,
      'Loss now': before.loss.value,
      'Loss with the best': after.loss.value,
    })),
  );
});

test('a growth study', async () => {
  const result = growth(ring, { yearly: 0.3, start: '2030-01-01' });
  const { Growth } = await readBack(reports.growthReport(ring, result));
  expect(Growth[0].Factor).toBe(result.factor);
  for (const { id, factor, date = null } of result.links) {
    expect(Growth.find((row) => row.Link === id)).toMatchObject({ Factor: factor, 'Upgrade by': date });
  }
});

test('every study of a plan with no traffic', async () => {
  const idle = plan({ demands: [] });
  await readBack(reports.dimensioningReport(idle, dimension(idle)));
  await readBack(reports.failureReport(idle, studyFailures(idle)));
  await readBack(reports.comparisonReport([idle, idle], compare([idle, idle])));
  await readBack(reports.optimizationReport(idle, optimize(idle)));
  await readBack(reports.growthReport(idle, growth(idle)));
});
