import { expect, test } from './support/fixtures.ts';
import {
  cell,
  choose,
  editCell,
  expectAccessible,
  giveName,
  openExample,
  press,
  settled,
  show,
  storedPlan,
  type,
  verdict,
} from './support/workbench.ts';

const chart = (page, name) => page.getByRole('img', { name });

test('the figures follow a weight slider as it moves, and it is saved once, when let go', async ({ app }) => {
  const { page } = app;
  await openExample(page, 'Abilene backbone');
  await show(page, 'Port');
  const loss = page
    .getByRole('table', { name: 'Queues' })
    .getByRole('row', { name: /^af/ })
    .getByRole('button')
    .first();
  await settled(page);
  const before = await loss.innerText();
  const { x, y, width, height } = await page.getByRole('slider', { name: 'Weight of af' }).boundingBox();
  await page.mouse.move(x + 0.3 * width, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + 0.45 * width, y + height / 2, { steps: 5 });
  await expect(loss).not.toHaveText(before);
  expect((await storedPlan(app)).schedulers[0].queues[1].weight).toBe(3);
  const during = await loss.innerText();
  await page.mouse.up();
  await expect.poll(async () => (await storedPlan(app)).schedulers[0].queues[1].weight).toBeGreaterThan(40);
  await expect(loss).toHaveText(during);

  await loss.click();
  await expect(page.getByRole('dialog')).toContainText('An approximation');
  await page.keyboard.press('Escape');
  await press(page, 'Undo');
  await expect(loss).toHaveText(before);
});

test('every chart of the port inspector is drawn', async ({ app }) => {
  const { page } = app;
  await openExample(page, 'Three weighted classes (Mao and Panwar, first example)');
  await show(page, 'Port');
  for (const [tab, ...names] of [
    ['Loss', /^Loss against buffer/, /^Loss against capacity/],
    ['Tails', /^Chance of a longer queue.*gps-lmp/],
    ['Admission', /^Admission region/],
    ['Caudal', /against utilisation/, /against weight/],
  ]) {
    await choose(page, tab);
    for (const name of names) await expect(chart(page, name)).toBeVisible({ timeout: 120_000 });
    await expectAccessible(page);
  }
  await choose(page, 'Methods');
  await expect(page.getByRole('table', { name: 'Methods' })).toContainText('gps-lmp');
  await page.getByText('Ask the methods for more').click();
  await page.getByLabel('Time each method').check();
  await expect(page.getByRole('table', { name: 'Methods' })).toContainText(/solved in \d/);
  await type(page, 'Most states', '1.5');
  await expect(page.getByRole('alert')).toContainText('Write a whole number');
  await type(page, 'Most states', '3');
  await expect(page.getByRole('table', { name: 'Methods' })).not.toContainText('gps-lmp');
  await expectAccessible(page);
});

test('a simulation takes the settings that are typed, and is of the outage that is shown', async ({ app }) => {
  const { page } = app;
  const dialog = page.getByRole('dialog');
  const simulated = page.getByRole('columnheader', { name: 'Simulated' });
  await openExample(page, 'Abilene backbone');
  await page.getByRole('grid').getByRole('gridcell').first().click();
  await press(page, 'Fail link');
  await press(page, 'Simulation settings');
  await dialog.getByLabel('Replications').fill('2');
  await expect(dialog).toContainText('Write a whole number from 8 to 1000.');
  await expect(dialog.getByRole('button', { name: 'Simulate' })).toBeDisabled();
  await expectAccessible(page);
  await dialog.getByLabel('Replications').fill('8');
  await dialog.getByLabel('Events').fill('2e6');
  await type(dialog, 'Seed', '77');
  await expect(page.getByText(/packet events.*seed 77/)).toBeVisible({ timeout: 60_000 });
  await expect(simulated).toBeVisible();
  await press(page, 'Restore');
  await expect(simulated).toHaveCount(0);
});

test('a path marks its bottleneck, and a simulation is drawn beside the figures until the plan changes', async ({
  app,
}) => {
  const { page } = app;
  await openExample(page, 'Multi-stage chain');
  await show(page, 'Path');
  const stages = page.getByRole('table', { name: 'Stages' }).getByRole('row');
  await expect(stages).toHaveCount(9);
  await expect(stages.filter({ hasText: 'Bottleneck' })).toContainText('R8 → R9');
  await press(page, 'Simulate');
  await expect(chart(page, /^Loss at each stage.*Simulated/)).toBeVisible({ timeout: 120_000 });
  await expectAccessible(page);

  await press(page, 'R1 → R2');
  await press(page, 'Simulate');
  await expect(chart(page, /^Loss against buffer.*Simulated/)).toBeVisible({ timeout: 120_000 });
  await expect(page.getByRole('table', { name: 'Computed and simulated' })).toContainText('< ');
  await type(page, 'Capacity', '12 Mb/s');
  await expect(chart(page, /^Loss against buffer.*Simulated/)).toHaveCount(0);
});

test('an answer to an older edit never replaces a newer one, and figures look stale until it comes', async ({
  app,
}) => {
  const { page } = app;
  await openExample(page, 'Two offices');
  await show(page, 'Links');
  await settled(page);
  // The next analysis is held back, and cannot be cancelled, until the test lets it go.
  await page.evaluate(() => {
    const bridge = window.headroom;
    const late = new Promise((resolve) => (window.letGo = resolve));
    const run = (kind, input) => {
      window.headroom = bridge;
      window.held = bridge.run(kind, input);
      return late.then(() => window.held);
    };
    window.headroom = { ...bridge, run };
  });
  await editCell(page, 'west', 'Capacity', '10 Mb/s');
  await expect(verdict(page)).toHaveClass(/stale/);
  expect((await page.evaluate(() => window.held)).ok).toBe(false);
  await editCell(page, 'west', 'Capacity', '1 Gb/s');
  await settled(page);
  await page.evaluate(() => (window.letGo(), new Promise(requestAnimationFrame)));
  await expect(verdict(page)).toHaveText(/meet their targets/);
  await expect(verdict(page)).not.toHaveClass(/stale/);
});

test('long work can be cancelled, and an answer about an older plan cannot be applied', async ({ app }) => {
  const { page } = app;
  const main = page.getByRole('main');
  await openExample(page, 'Abilene backbone');
  await show(page, 'Port');
  await settled(page);
  await press(page, 'Simulate');
  await press(page.getByRole('complementary'), 'Cancel');
  await expect.poll(async () => (await app.jobs()).find(({ kind }) => kind === 'simulate').outcome).toBe('cancelled');

  await show(page, 'Dimension');
  await press(main, 'Dimension');
  await expect(page.getByRole('button', { name: 'Apply' })).toBeEnabled();
  await show(page, 'Links');
  await editCell(page, 'CHIN-IPLS', 'Metric', '9');
  await show(page, 'Dimension');
  await expect(main).toContainText('The plan has changed since');
  await expect(page.getByRole('button', { name: 'Apply' })).toBeDisabled();
});

test('weights, failures and growth are previewed, and then applied or saved as variants', async ({ app }) => {
  const { page } = app;
  const [main, answer] = [page.getByRole('main'), page.getByRole('region', { name: 'Answer' })];
  await openExample(page, 'Abilene backbone');
  await show(page, 'Optimise');
  await press(main, 'Optimise');
  await expectAccessible(page);
  const percent = parseInt(await (await cell(page, 'af', 'Whole %')).innerText());
  await press(page, 'Apply');
  await expect.poll(async () => (await storedPlan(app)).schedulers[0].queues[1].weight).toBe(percent);

  await show(page, 'Failures');
  await press(main, 'Try every failure');
  await expect(answer).toContainText('of 27 failures', { timeout: 120_000 });
  await expectAccessible(page);
  await (await cell(page, 'Link ATLM-ATLA', 'Failure')).click();
  await press(page, 'Show on the map');
  await expect(verdict(page)).toContainText('66 demands have no route');
  await press(page, 'Restore');

  await show(page, 'Growth');
  await press(main, 'Find the limit');
  await expect(answer).toContainText('can grow by a factor of', { timeout: 120_000 });
  await expectAccessible(page);
  await press(page, 'Save as a variant');
  await giveName(page, 'At the limit');
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('At the limit');
  await expect(verdict(page)).toHaveText('All 396 demands meet their targets.');
  await expect(page.getByRole('grid').getByRole('row').nth(1)).toContainText('Tight');
});

test('every view is accessible in the dark theme, and fits the smallest window', async ({ app }) => {
  const { page } = app;
  await openExample(page, 'Two offices');
  await app.menu('theme-dark');
  await expect(page.locator('html')).toHaveAttribute('data-theme', 'dark');
  await app.electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].setContentSize(900, 560));
  const views = await page.getByRole('navigation').getByRole('button').allInnerTexts();
  expect(views.length).toBeGreaterThan(14);
  for (const view of views.slice(0, views.indexOf('Help') + 1)) {
    await show(page, view);
    await expectAccessible(page);
    const widths = await page
      .locator('body, .view')
      .evaluateAll((parts) => parts.map((part) => part.scrollWidth - part.clientWidth));
    expect(widths, view).toEqual([0, 0]);
  }
});
