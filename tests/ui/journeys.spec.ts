import { readFileSync } from 'node:fs';
import { analyze } from '../../src-core/network/analyze.ts';
import { readPlan } from '../../src-core/plan/file.ts';
import { formatFigure, formatProbability } from '../../src-core/plan/format.ts';
import { pdfTexts, xlsxTables } from '../support/reports.ts';
import { expect, test } from './support/fixtures.ts';
import {
  cell,
  choose,
  editCell,
  expectAccessible,
  giveName,
  openExample,
  press,
  show,
  storedPlan,
  verdict,
} from './support/workbench.ts';

const SAMPLE = ['tests/ui/samples/links.csv', 'tests/ui/samples/matrix.csv'];

async function exportAs(app, what, format) {
  await press(app.page, 'Export');
  const dialog = app.page.getByRole('dialog');
  await choose(dialog, what);
  await choose(dialog, format);
  await expectAccessible(app.page);
  const path = await app.save(() => press(dialog, 'Save…'));
  await expect(dialog).toHaveCount(0);
  return readFileSync(path);
}

for (const host of ['desktop', 'browser'] as const) {
  test.describe(host, () => {
    test.use({ host });

    test('import a sample, dimension it, apply, and see every target met', async ({ app }) => {
      const { page } = app;
      await expectAccessible(page);
      await app.pick(SAMPLE, () => press(page, 'Import…'));
      const dialog = page.getByRole('dialog');
      const preview = dialog.getByRole('region', { name: 'Preview' });
      await expect(preview).toContainText('5 nodes, 6 links, 20 demands');
      await dialog.getByLabel('Unit of bare numbers').selectOption('Mb/s');
      await dialog.getByLabel('Name', { exact: true }).fill('Norway');
      await expectAccessible(page);
      await press(dialog, 'Import');
      await expect(verdict(page)).toContainText('miss a target');
      await expectAccessible(page);

      await expect(page.getByText('See if other weights would help')).toHaveCount(0);
      await press(page, 'Find the capacities that it needs');
      await page.getByLabel('Step', { exact: true }).fill('10 Mb/s');
      await press(page.getByRole('main'), 'Dimension');
      await expect(page.getByRole('region', { name: 'Answer' })).toContainText('These capacities meet every target');
      await expectAccessible(page);
      const needed = await (await cell(page, 'north', 'Needed')).innerText();
      expect((await storedPlan(app)).links[0].capacity).toBe('100 Mb/s');

      await press(page, 'Apply');
      await expect(verdict(page)).toHaveText('All 20 demands meet their targets.');
      const { file, plan } = readPlan(await exportAs(app, /^The plan file/, 'JSON'));
      expect([file.name, `≈ ${file.links[0].capacity}`]).toEqual(['Norway', needed]);
      expect(analyze(plan).ok).toBe(true);
    });
  });
}

test('duplicate a project, change weights, restart, and compare the two', async ({ app }) => {
  await openExample(app.page, 'Abilene backbone');
  await app.menu('duplicate');
  await giveName(app.page, 'More for video');
  await expect(app.page.getByRole('heading', { level: 1 })).toHaveText('More for video');
  await show(app.page, 'Schedulers');
  await editCell(app.page, 'af', 'Weight', '7');
  await editCell(app.page, 'be', 'Weight', '3');
  await expect(await cell(app.page, 'be', 'Weight')).toHaveText('3');
  await expectAccessible(app.page);

  await app.restart();
  const { page } = app;
  await show(page, 'Compare');
  const weights = page.getByRole('table', { name: 'Weights' }).getByRole('row');
  await expect(weights).toHaveText([/A\s*B/, /af\s*70.0 %\s*30.0 %/, /be\s*30.0 %\s*70.0 %/]);
  const video = page.getByRole('rowgroup').filter({ hasText: 'video' }).getByRole('row', { name: 'Worst loss' });
  const losses = async () => (await video.getByRole('cell').allInnerTexts()).map((text) => Number(text.slice(2)));
  const [variant, original] = await losses();
  expect(variant).toBeLessThan(original);
  await expectAccessible(page);
  await choose(page, 'Ports');
  await expect(page.getByRole('grid', { name: 'Ports' })).toHaveAttribute('aria-rowcount', '91');
  await expectAccessible(page);

  await choose(page, 'Classes');
  await press(page, 'Copy weights from A to B');
  await expect(weights).toHaveText([/A\s*B/, /af\s*70.0 %\s*70.0 %/, /be\s*30.0 %\s*30.0 %/]);
  expect(await losses()).toEqual([variant, variant]);
});

test('export a PDF and a workbook, and read the figures back from the files', async ({ app }) => {
  const { page } = app;
  const port = 'Chicago → Indianapolis';
  await openExample(page, 'Abilene backbone');
  await editCell(page, port, 'Capacity', '8 Gb/s');
  await expect(verdict(page)).toContainText('miss a target');
  await expectAccessible(page);
  const [summary, loss, headroom] = await Promise.all(
    [verdict(page), await cell(page, port, 'Loss'), await cell(page, port, 'Headroom')].map((part) => part.innerText()),
  );

  const pages = pdfTexts(await exportAs(app, /^Capacity report/, 'PDF'));
  expect(pages[0]).toContain(summary);
  expect(pages.join(' ')).toContain(loss);

  const { Ports, Demands } = await xlsxTables(await exportAs(app, /^Capacity report/, 'Workbook'));
  const row = Ports.find(({ From, To, Queue }) => `${From} → ${To}` === port && Queue === 'af');
  expect(row['Capacity (Mb/s)']).toBe(8000);
  expect(formatFigure({ value: row.Loss, kind: row['Loss kind'].replace(' ', '-') }, formatProbability)).toBe(loss);
  expect(headroom).toContain(`${row['Headroom (%)'].toFixed(1)} %`);
  expect(Demands).toHaveLength(396);
});
