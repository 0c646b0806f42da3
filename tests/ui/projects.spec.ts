import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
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
  type,
  verdict,
} from './support/workbench.ts';

test('a project is renamed, found, put in the bin, restored and deleted for good', async ({ app }) => {
  const { page } = app;
  const name = '<b>Łódź</b> & __proto__';
  const saved = page.getByRole('region', { name: 'Saved projects' });
  await openExample(page, 'Multi-stage chain');
  await openExample(page, 'Two offices');
  await press(page, 'Rename the project');
  await giveName(page, name);
  await expect(page.getByRole('heading', { level: 1 })).toHaveText(name);

  await show(page, 'Projects');
  await expect(saved.getByRole('rowheader')).toHaveText([`${name} open`, 'Multi-stage chain']);
  await page.keyboard.press('ControlOrMeta+F');
  await page.keyboard.type('łód');
  await expect(saved.getByRole('rowheader')).toHaveText([`${name} open`]);
  await expectAccessible(page);

  await press(page, `Move ${name} to the bin`);
  await choose(page, 'Bin 1');
  await press(saved, 'Restore');
  await choose(page, 'Saved');
  await press(page, `Move ${name} to the bin`);
  await choose(page, 'Bin 1');
  await press(saved, 'Delete for good');
  await press(page.getByRole('dialog'), 'Delete for good');
  await expect(saved).toContainText('The bin is empty');
  expect((await app.call('listProjects')).map((project) => project.name)).toEqual(['Multi-stage chain']);
});

test('edits are undone and redone, and a snapshot is returned to', async ({ app }) => {
  const { page } = app;
  await openExample(page, 'Two offices');
  await page.keyboard.press('ControlOrMeta+S');
  await type(page, 'Name of the snapshot', 'As bought');
  await expect(page.getByRole('rowheader', { name: 'As bought' })).toBeVisible();
  await expectAccessible(page);
  await page.keyboard.press('Escape');

  await show(page, 'Links');
  const capacity = await cell(page, 'west', 'Capacity');
  for (const text of ['200M', '300M']) {
    await editCell(page, 'west', 'Capacity', text);
    await expect(capacity).toHaveText(text);
  }
  await page.keyboard.press('ControlOrMeta+Z');
  await expect(capacity).toHaveText('200M');
  await app.menu('redo');
  await expect(capacity).toHaveText('300M');

  await press(page, 'Snapshots');
  await press(page, 'Return to it');
  await expect(capacity).toHaveText('100 Mb/s');
  await press(page.getByRole('region', { name: 'Messages' }), 'Undo');
  await expect(capacity).toHaveText('300M');
});

test('a dropped file that is wrong says where, and a right one is laid onto the open project', async ({ app }) => {
  const { page } = app;
  const dialog = page.getByRole('dialog');
  const path = join(app.folder, 'more.csv');
  await openExample(page, 'Two offices');
  const dropDemandTo = async (node) => {
    writeFileSync(path, `id,from,to,class,source,rate\nbackup,Bergen,${node},data,web,5 Mb/s\n`);
    await app.drop([path]);
    await choose(dialog, 'Into the open project');
  };

  await dropDemandTo('Olso');
  await expect(dialog.getByRole('alert')).toContainText(/row 2.*Did you mean "Oslo"/);
  await expect(dialog.getByRole('button', { name: 'Import' })).toBeDisabled();
  await press(dialog, 'Cancel');

  await dropDemandTo('Oslo');
  await press(dialog, 'Import');
  await expect(verdict(page)).toContainText('3 demands');
  expect((await storedPlan(app)).name).toBe('Two offices');
});

test('an offer to undo does not follow the user to another project', async ({ app }) => {
  const { page } = app;
  const messages = page.getByRole('region', { name: 'Messages' });
  // The message would otherwise go by itself, after a few seconds.
  await page.evaluate(() => {
    const later = window.setTimeout;
    window.setTimeout = (work, delay) => (delay > 5000 ? 0 : later(work, delay));
  });
  await openExample(page, 'Two offices');
  await (await cell(page, 'Oslo → Bergen', 'Port')).click();
  await press(page, 'Delete the link');
  await expect(messages).toContainText('Undo');
  await openExample(page, 'Multi-stage chain');
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Multi-stage chain');
  await expect(messages).not.toContainText('Undo');
});
