import { joinParts } from '../../../src-main/store/parts.ts';

/** All that a store holds. Where there is a step to undo and one to redo, it takes both and comes back. */
export function contentOf(store) {
  const projects = store.list().map(({ id, name, variantOf, created, deleted, undo, redo }) => {
    const snapshots = store
      .snapshots(id)
      .map((snapshot) => ({ ...snapshot, file: joinParts(store.planParts({ project: id, snapshot: snapshot.id })) }));
    const { file } = store.open(id);
    const travel = (direction) => store.travel({ project: id }, direction).patch;
    const history = deleted === null && undo && redo ? ['undo', 'redo', 'redo', 'undo'].map(travel) : [];
    return { id, name, variantOf, created, deleted, undo, redo, file, snapshots, history };
  });
  return { projects: projects.sort((a, b) => a.name.localeCompare(b.name)), theme: store.setting('theme') };
}
