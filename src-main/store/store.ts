import { randomUUID } from 'node:crypto';
import { applyPatch, diffPlans, isEmptyPatch, type PlanPatch } from '../../src-core/plan/patch.ts';
import { quote } from '../../src-core/plan/problems.ts';
import type { PlanFile } from '../../src-core/plan/schema.ts';
import { FailureError } from '../failure.ts';
import { storeFile } from './location.ts';
import { releasedMigrations } from './open.ts';
import { Plans } from './plans.ts';
import type { Change, OpenProject, Project, Snapshot } from './records.ts';
import { applyChecked, checkShape } from './shape.ts';
import { seal, Tables, type Sealed } from './tables.ts';

export const UNDO_STEPS = 500;

const UNTITLED = 'Untitled plan';

const itemsOf = (list: string): string => `(SELECT items FROM parts WHERE project = id AND part = '${list}')`;
const labelAt = (step: string): string => `(SELECT label FROM history WHERE project = id AND history.step = ${step})`;
const PROJECTS = `SELECT id, name, revision, variant_of AS variantOf, created, modified, deleted,
  ${itemsOf('nodes')} AS nodes, ${itemsOf('links')} AS links, ${itemsOf('demands')} AS demands,
  ${labelAt('projects.step')} AS undo, ${labelAt('projects.step + 1')} AS redo FROM projects`;

/** A project, and the revision that the caller takes it to be at. */
export interface Version {
  project: string;
  revision?: number;
}

/** The saved projects. Each method is one transaction. */
export class Store {
  readonly folder: string;
  readonly #tables: Tables;
  readonly #plans: Plans;

  constructor(folder: string, migrations: string[] = releasedMigrations()) {
    this.folder = folder;
    this.#tables = new Tables(storeFile(folder), migrations);
    this.#plans = new Plans(this.#tables);
  }

  list(): Project[] {
    return this.#tables.reading(() => this.#tables.all(`${PROJECTS} ORDER BY modified DESC, rowid DESC`));
  }

  open(id: string): OpenProject {
    return this.#tables.reading(() => {
      const project = this.#find({ project: id });
      return { project, file: this.#plans.read(project) };
    });
  }

  /** A project's plan file, or that of one of its snapshots, for `joinParts`. */
  planParts(version: Version & { snapshot?: string }): string[] {
    return this.#tables.reading(() => {
      const project = this.#find(version);
      if (version.snapshot === undefined) return this.#plans.parts(project);
      return [this.#tables.unseal(this.#snapshot(project, version.snapshot))];
    });
  }

  create(file: PlanFile, variantOf: string | null = null): OpenProject {
    checkShape(file);
    return this.#tables.writing(() => {
      const [id, name] = [randomUUID(), this.#freeName(file.name?.trim() || UNTITLED)];
      const row = { id, name, variantOf, now: Date.now() };
      this.#tables.run('INSERT INTO projects VALUES (@id, @name, 0, 0, @variantOf, @now, @now, NULL)', row);
      this.#plans.write(id, { ...file, name });
      return this.open(id);
    });
  }

  edit(version: Required<Version>, label: string, patch: PlanPatch): Change {
    return this.#change(version, label, (file) => applyChecked(file, patch));
  }

  replace(version: Required<Version>, label: string, file: PlanFile): Change {
    checkShape(file);
    return this.#change(version, label, () => file);
  }

  /** Undoes or redoes one edit. With none left, the patch is empty. */
  travel(version: Required<Version>, direction: 'undo' | 'redo'): Change {
    return this.#tables.writing(() => {
      const project = this.#findEditable(version);
      if (project[direction] === null) return { project, patch: {} };
      const step = this.#stepOf(project) + (direction === 'redo' ? 1 : 0);
      const row = this.#tables.one<Sealed>('SELECT * FROM history WHERE project = ? AND step = ?', project.id, step);
      const patch: PlanPatch = JSON.parse(this.#tables.unseal(row))[direction];
      return this.#advance(project, patch, direction === 'redo' ? step : step - 1);
    });
  }

  setDeleted(id: string, isDeleted: boolean): Project {
    return this.#tables.writing(() => {
      this.#tables.run('UPDATE projects SET deleted = ? WHERE id = ?', isDeleted ? Date.now() : null, id);
      return this.#find({ project: id });
    });
  }

  purge(id: string): void {
    this.#tables.writing(() => {
      const { deleted, name } = this.#find({ project: id });
      if (deleted === null) throw new FailureError('conflict', `${quote(name)} is not in the bin, so it was kept.`);
      this.#tables.run('DELETE FROM projects WHERE id = ?', id);
    });
  }

  snapshots(id: string): Snapshot[] {
    const sql = 'SELECT id, name, created FROM snapshots WHERE project = ? ORDER BY rowid DESC';
    return this.#tables.reading(() => this.#tables.all(sql, this.#find({ project: id }).id));
  }

  takeSnapshot(version: Required<Version>, name: string): Snapshot {
    return this.#tables.writing(() => {
      const snapshot = { id: randomUUID(), name, created: Date.now() };
      const row = { ...snapshot, project: version.project, ...seal(this.#plans.read(this.#find(version))) };
      this.#tables.run('INSERT INTO snapshots VALUES (@id, @project, @name, @created, @checksum, @json)', row);
      return snapshot;
    });
  }

  restoreSnapshot(version: Required<Version>, id: string): Change {
    return this.#tables.writing(() => {
      const snapshot = this.#snapshot(this.#find(version), id);
      const file: PlanFile = JSON.parse(this.#tables.unseal(snapshot));
      return this.#change(version, `Restore ${quote(snapshot.name)}`, ({ name }) => ({ ...file, name }));
    });
  }

  deleteSnapshot(project: string, id: string): void {
    this.#tables.writing(() => this.#tables.run('DELETE FROM snapshots WHERE project = ? AND id = ?', project, id));
  }

  /** The caller checks the value. One that cannot be read is only a preference lost. */
  setting(name: string): unknown {
    const sql = 'SELECT json FROM settings WHERE name = ? AND json_valid(json)';
    const row = this.#tables.reading(() => this.#tables.one<{ json: string }>(sql, name));
    return row && JSON.parse(row.json);
  }

  changeSettings(values: Record<string, unknown>): void {
    this.#tables.writing(() => {
      for (const [name, value] of Object.entries(values)) {
        this.#tables.run('REPLACE INTO settings VALUES (?, ?)', name, JSON.stringify(value));
      }
    });
  }

  close(): void {
    this.#tables.close();
  }

  #change(version: Version, label: string, change: (file: PlanFile) => PlanFile): Change {
    return this.#tables.writing(() => {
      const project = this.#findEditable(version);
      const before = this.#plans.read(project);
      const changed = change(before);
      const after = { ...changed, name: changed.name?.trim() || before.name };
      const patches = { redo: diffPlans(before, after), undo: diffPlans(after, before) };
      if (isEmptyPatch(patches.redo)) return { project, patch: {} };
      const row = { id: project.id, step: this.#stepOf(project) + 1, label, ...seal(patches) };
      const forget = `DELETE FROM history WHERE project = @id AND (step >= @step OR step <= @step - ${UNDO_STEPS})`;
      this.#tables.run(forget, row);
      this.#tables.run('INSERT INTO history VALUES (@id, @step, @label, @checksum, @json)', row);
      return this.#advance(project, patches.redo, row.step);
    });
  }

  #advance(project: Project, patch: PlanPatch, step: number): Change {
    const before = this.#plans.read(project);
    const after = applyPatch(before, patch);
    this.#plans.write(project.id, after, before);
    const sql = 'UPDATE projects SET name = ?, revision = revision + 1, step = ?, modified = ? WHERE id = ?';
    this.#tables.run(sql, after.name, step, Date.now(), project.id);
    return { project: this.#find({ project: project.id }), patch };
  }

  #find({ project: id, revision }: Version): Project {
    const project = this.#tables.one<Project>(`${PROJECTS} WHERE id = ?`, id);
    if (!project) throw new FailureError('missing', 'That project is no longer in the store.');
    if (revision === undefined || revision === project.revision) return project;
    throw new FailureError('conflict', `${quote(project.name)} has been changed elsewhere, so this was not done.`);
  }

  #findEditable(version: Version): Project {
    const project = this.#find(version);
    if (project.deleted === null) return project;
    throw new FailureError('conflict', `${quote(project.name)} is in the bin. Restore it to change it.`);
  }

  #stepOf({ id }: Project): number {
    return this.#tables.one<{ step: number }>('SELECT step FROM projects WHERE id = ?', id)!.step;
  }

  #snapshot(project: Project, id: string): Snapshot & Sealed {
    const sql = 'SELECT * FROM snapshots WHERE project = ? AND id = ?';
    const snapshot = this.#tables.one<Snapshot & Sealed>(sql, project.id, id);
    if (snapshot) return snapshot;
    throw new FailureError('missing', `${quote(project.name)} no longer has that snapshot.`);
  }

  #freeName(wanted: string): string {
    const taken = new Set(this.list().flatMap(({ name, deleted }) => (deleted === null ? [name] : [])));
    let name = wanted;
    for (let number = 2; taken.has(name); number++) name = `${wanted} (${number})`;
    return name;
  }
}
