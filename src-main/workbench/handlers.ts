import type * as z from 'zod';
import manifest from '../../package.json' with { type: 'json' };
import { writePlan } from '../../src-core/plan/file.ts';
import { emptyPlan, type PlanFile } from '../../src-core/plan/schema.ts';
import type { SolverPool } from '../solvers/pool.ts';
import { joinParts } from '../store/parts.ts';
import { applyChecked } from '../store/shape.ts';
import type { Store } from '../store/store.ts';
import type { CallName, CallResult, CALLS, PageState, PlanReference } from './calls.ts';
import { exampleFile, listExamples } from './examples.ts';
import type { HeldFiles } from './held-files.ts';
import { readSettings } from './settings.ts';

export type Handlers = {
  [Name in CallName]: (
    argument: z.output<(typeof CALLS)[Name]>,
  ) => CallResult<Name> extends null ? void : CallResult<Name>;
};

export interface HandlerContext {
  store: Store;
  pool: SolverPool;
  files: HeldFiles;
  onPageState(state: PageState): void;
}

/** What each call does. Its argument has been checked. */
export function createHandlers({ store, pool, files, onPageState }: HandlerContext): Handlers {
  return {
    about: () => ({ version: manifest.version, store: store.folder }),
    recentJobs: () => pool.records,

    listExamples,
    openExample: ({ example }) => store.create(exampleFile(example)),

    listProjects: () => store.list(),
    createProject: ({ name, file = emptyPlan() }) => store.create({ ...file, name: name ?? file.name }),
    openProject: ({ project }) => store.open(project),
    duplicateProject({ plan, name }) {
      const file = referredFile(store, plan);
      return store.create({ ...file, name: name ?? file.name }, plan.project);
    },
    renameProject: ({ name, ...version }) => store.edit(version, 'Rename', { name }),
    deleteProject: ({ project }) => store.setDeleted(project, true),
    restoreProject: ({ project }) => store.setDeleted(project, false),
    purgeProject: ({ project }) => store.purge(project),
    exportPlan({ plan }) {
      const file = referredFile(store, plan);
      return files.hold({ name: `${file.name}.json`, bytes: Buffer.from(writePlan(file)) });
    },

    editPlan: ({ label, patch, ...version }) => store.edit(version, label, patch).project,
    replacePlan: ({ label, file, ...version }) => store.replace(version, label, file).project,
    undo: (version) => store.travel(version, 'undo'),
    redo: (version) => store.travel(version, 'redo'),

    listSnapshots: ({ project }) => store.snapshots(project),
    takeSnapshot: ({ name, ...version }) => store.takeSnapshot(version, name),
    restoreSnapshot: ({ snapshot, ...version }) => store.restoreSnapshot(version, snapshot),
    deleteSnapshot: ({ project, snapshot }) => store.deleteSnapshot(project, snapshot),

    getSettings: () => readSettings(store),
    changeSettings(values) {
      store.changeSettings(values);
      return readSettings(store);
    },
    describePage: onPageState,
  };
}

function referredFile(store: Store, { patch, ...saved }: PlanReference): PlanFile {
  return applyChecked(joinParts(store.planParts(saved)), patch ?? {});
}
