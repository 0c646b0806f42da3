import { PLAN_FORMAT } from '../../src-core/plan/schema.ts';
import type { Figure } from '../../src-core/queueing/figure.ts';
import type { HeldFile, OpenProject, PlanReference, Project } from '../../src-main/workbench/calls.ts';
import type { ExportId } from '../projects/exports.ts';
import { nameOfPort, type PortName } from '../results/lookup.ts';
import { isViewId, type ViewId } from '../shell/views.ts';
import type { Target } from '../simulation/measured.ts';
import { withStarterTraffic } from '../tables/sheets/traffic.ts';
import { attempt, notices } from './notices.svelte.ts';
import { Workspace } from './workspace.svelte.ts';

export type OpenDialog =
  | { type: 'name'; title: string; action: string; name: string; accept: (name: string) => Promise<unknown> }
  | { type: 'confirm'; title: string; text: string; action: string; accept: () => Promise<unknown> }
  | { type: 'import'; files: HeldFile[] }
  | { type: 'figure'; figure: Figure; text: string }
  | { type: 'report'; subject?: ExportId }
  | { type: 'simulation'; target: Target }
  | { type: 'snapshots' | 'help' };

/** Which project and view are open, and what can be done to a project as a whole. */
class App {
  isReady = $state(false);
  projects = $state.raw<Project[]>([]);
  workspace = $state.raw<Workspace>();
  view = $state<ViewId>('projects');
  dialog = $state.raw<OpenDialog>();

  /** Returns to where the user was. */
  async start(): Promise<void> {
    window.headroom.on('projects', (projects) => this.#listed(projects));
    window.headroom.on('changedElsewhere', (project) => this.#changedElsewhere(project));
    await attempt(async () => {
      const { project, view } = await window.headroom.call('getSettings');
      this.projects = await window.headroom.call('listProjects');
      const last = this.projects.find(({ id, deleted }) => id === project && deleted === null);
      if (last) await this.open(last.id, isViewId(view) ? view : 'overview');
    });
    this.isReady = true;
  }

  show(view: ViewId): void {
    this.view = this.workspace ? view : 'projects';
    const place = { project: this.workspace?.project.id ?? null, view: this.view };
    // Forgetting the place is no reason to trouble the user.
    window.headroom.call('changeSettings', place).catch(() => {});
  }

  showPort(port: PortName): void {
    this.workspace?.select({ type: 'port', port: nameOfPort(port) });
    this.show('port');
  }

  adopt(opened: OpenProject, view: ViewId = 'overview'): void {
    if (this.workspace?.project.id !== opened.project.id) notices.withdrawOffers();
    this.workspace = new Workspace(opened);
    this.show(view);
  }

  /** Opens the project that a call gives. */
  async enter(call: () => Promise<OpenProject>, view?: ViewId): Promise<void> {
    await attempt(async () => this.adopt(await call(), view));
  }

  async open(project: string, view: ViewId = 'overview'): Promise<void> {
    if (this.workspace?.project.id === project) this.show(view);
    else await this.enter(() => window.headroom.call('openProject', { project }), view);
  }

  askName(title: string, action: string, name: string, accept: (name: string) => Promise<unknown>): void {
    this.dialog = { type: 'name', title, action, name, accept };
  }

  create(): void {
    const empty = { sources: [], classes: [], schedulers: [], nodes: [], links: [], demands: [] };
    const file = withStarterTraffic({ format: PLAN_FORMAT, ...empty });
    this.askName('New project', 'Create', 'Untitled plan', (name) =>
      this.enter(() => window.headroom.call('createProject', { name, file })),
    );
  }

  saveVariant(plan: PlanReference, suggested: string): void {
    this.askName('Save as a variant', 'Save', suggested, (name) =>
      this.enter(() => window.headroom.call('duplicateProject', { plan, name })),
    );
  }

  duplicate({ id, name }: Project): void {
    this.saveVariant({ project: id }, `${name} variant`);
  }

  rename({ id, name: old, revision }: Project): void {
    this.askName('Rename the project', 'Rename', old, (name) =>
      this.workspace?.project.id === id
        ? this.workspace.change((at) => window.headroom.call('renameProject', { ...at, name }))
        : window.headroom.call('renameProject', { project: id, revision, name }),
    );
  }

  async moveToBin({ id, name }: Project): Promise<void> {
    await this.workspace?.settled();
    if (!(await attempt(() => window.headroom.call('deleteProject', { project: id })))) return;
    this.#close(id);
    notices.tell(`Moved “${name}” to the bin.`, { label: 'Undo', run: () => void this.restore(id) });
  }

  async restore(project: string): Promise<void> {
    await attempt(() => window.headroom.call('restoreProject', { project }));
  }

  async exportPlan({ id }: Project): Promise<void> {
    await this.workspace?.settled();
    await attempt(async () => saveFile(await window.headroom.call('exportPlan', { plan: { project: id } })));
  }

  async pickFiles(): Promise<void> {
    const files = await attempt(() => window.headroom.pickFiles());
    if (files?.length) this.dialog = { type: 'import', files };
  }

  #listed(projects: Project[]): void {
    this.projects = projects;
    // The Undo of a message can change a project that has been opened afresh since.
    const { workspace } = this;
    const listed = projects.find(({ id }) => id === workspace?.project.id);
    if (workspace && listed && !workspace.isSaving && listed.revision > workspace.project.revision)
      void workspace.reload();
  }

  #changedElsewhere({ id, name, deleted }: Project): void {
    if (this.workspace?.project.id !== id) return;
    if (deleted === null) void this.workspace.reload();
    else this.#close(id);
    notices.tell(`“${name}” was ${deleted === null ? 'changed' : 'moved to the bin'} in another window.`);
  }

  #close(project: string): void {
    if (this.workspace?.project.id !== project) return;
    this.workspace = undefined;
    this.show('projects');
  }
}

export const app = new App();

/** Shows the save dialog, and says whether the file was saved. */
export async function saveFile(file: HeldFile): Promise<boolean> {
  const name = await window.headroom.saveFile(file);
  if (name !== null) notices.tell(`Saved ${name}.`);
  return name !== null;
}
