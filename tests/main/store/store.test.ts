import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { applyPatch, diffPlans } from '../../../src-core/plan/patch.ts';
import { Store, UNDO_STEPS } from '../../../src-main/store/store.ts';
import { scratchFolder } from '../../support/cli.ts';
import { planFile } from '../../support/plans.ts';

function openStore(folder = scratchFolder()) {
  const store = new Store(folder);
  onTestFinished(() => store.close());
  return store;
}

const at = ({ id, revision }) => ({ project: id, revision });
const addNode = (id) => ({ nodes: [{ at: 0, remove: 0, insert: [{ id }] }] });

test('edits, undo and redo agree with a list of versions, also for a second host that reads them', () => {
  const [store, other] = [0, 1].map(openStore.bind(null, scratchFolder()));
  const nodes = fc.uniqueArray(fc.constantFrom('A', 'B', '__proto__', "'; DROP TABLE parts; --", '\ud800', '\0'));
  const steps = fc.array(fc.oneof(nodes, fc.constantFrom('undo', 'redo')), { maxLength: 12 });
  const property = fc.property(steps, (actions) => {
    let { project, file } = store.create(planFile());
    let [versions, position] = [[file], 0];
    for (const action of actions) {
      const next = Array.isArray(action) && { ...file, nodes: action.map((id) => ({ id })) };
      const change = next ? store.edit(at(project), 'Edit', diffPlans(file, next)) : store.travel(at(project), action);
      if (!next) position = Math.max(0, Math.min(versions.length - 1, position + (action === 'undo' ? -1 : 1)));
      else if (JSON.stringify(next) !== JSON.stringify(file)) versions = [...versions.slice(0, ++position), next];
      [project, file] = [change.project, applyPatch(file, change.patch)];
      expect(file).toEqual(versions[position]);
      expect([project.undo !== null, project.redo !== null]).toEqual([position > 0, position < versions.length - 1]);
      expect(other.open(project.id)).toEqual({ project, file });
    }
  });
  fc.assert(property, { numRuns: 25 });
});

test('undo reaches back as far as it says, and no further', () => {
  const store = openStore();
  let { project } = store.create(planFile());
  for (let step = 0; step < UNDO_STEPS + 2; step++) {
    ({ project } = store.edit(at(project), `Step ${step}`, { description: String(step) }));
  }
  expect(project.undo).toBe(`Step ${UNDO_STEPS + 1}`);
  while (project.undo) ({ project } = store.travel(at(project), 'undo'));
  expect([store.open(project.id).file.description, project.redo]).toEqual(['1', 'Step 2']);
});

test('of two hosts that change one revision, the second is refused whatever it does', () => {
  const [first, second] = [0, 1].map(openStore.bind(null, scratchFolder()));
  const { project, file } = first.create(planFile());
  const snapshot = second.takeSnapshot(at(project), 'Start');
  first.edit(at(project), 'Add', addNode('C'));
  for (const attempt of [
    () => second.edit(at(project), 'Add', addNode('D')),
    () => second.replace(at(project), 'Replace', file),
    () => second.travel(at(project), 'undo'),
    () => second.restoreSnapshot(at(project), snapshot.id),
    () => second.takeSnapshot(at(project), 'Late'),
  ]) {
    expect(attempt).toThrow(expect.objectContaining({ kind: 'conflict' }));
  }
  expect(second.open(project.id).file.nodes.map(({ id }) => id)).toEqual(['C', 'A', 'B']);
});

test('a snapshot is restored as an edit that can be undone, and the name stays', () => {
  const store = openStore();
  const { project, file } = store.create(planFile());
  const snapshot = store.takeSnapshot(at(project), 'Before');
  const edited = store.edit(at(project), 'Add', { ...addNode('C'), name: 'Renamed' }).project;
  expect(store.snapshots(project.id)).toEqual([snapshot]);
  const restored = store.restoreSnapshot(at(edited), snapshot.id).project;
  expect(store.open(project.id).file).toEqual({ ...file, name: 'Renamed' });
  expect(store.travel(at(restored), 'undo').project).toMatchObject({ nodes: 3, redo: 'Restore "Before"' });
  store.deleteSnapshot(project.id, snapshot.id);
  expect(() => store.planParts({ project: project.id, snapshot: snapshot.id })).toThrow('no longer has that snapshot');
});

test('a project in the bin is kept whole and unchanged until it is purged, and its variant outlives it', () => {
  const store = openStore();
  const { project, file } = store.create(planFile());
  const variant = store.create(file, project.id).project;
  expect(variant).toMatchObject({ name: 'Test (2)', variantOf: project.id });
  expect(() => store.purge(project.id)).toThrow('not in the bin');
  store.setDeleted(project.id, true);
  expect(() => store.edit(at(project), 'Add', addNode('C'))).toThrow('in the bin');
  store.setDeleted(project.id, false);
  expect(store.open(project.id)).toEqual({ project, file });
  store.setDeleted(project.id, true);
  store.purge(project.id);
  expect(store.list()).toEqual([{ ...variant, variantOf: null }]);
  expect(() => store.open(project.id)).toThrow(expect.objectContaining({ kind: 'missing' }));
});

test('an edit of the wrong shape is refused by its place, and one with a loose name is kept', () => {
  const store = openStore();
  const { project, file } = store.create(planFile());
  const withLink = (fields) => ({
    links: [{ at: 1, remove: 0, insert: [{ ...file.links[0], id: 'new', ...fields }] }],
  });
  expect(() => store.edit(at(project), 'Add', withLink({ capacity: '10' }))).toThrow('links[1] "new", capacity');
  expect(() => store.edit(at(project), 'Add', { links: [{ at: 5, remove: 1, insert: [] }] })).toThrow('does not fit');
  expect(() => store.create({ ...file, extra: 1 })).toThrow('unknown field');
  expect(store.list()).toEqual([project]);
  expect(store.edit(at(project), 'Add', withLink({ to: 'Nowhere' })).project.links).toBe(2);
});
