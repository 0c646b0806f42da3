import { createContext } from 'svelte';
import type { Outage } from '../../src-core/network/results.ts';
import { removeItems } from '../../src-core/plan/edits.ts';
import type { Problem } from '../../src-core/plan/problems.ts';
import type { SimulationOptions } from '../../src-core/simulation/results.ts';
import type { PlanReference } from '../../src-main/workbench/calls.ts';
import { NOUNS } from '../parts/words.ts';
import { indexResults, type PortName } from '../results/lookup.ts';
import { solverJob } from './job.svelte.ts';
import { SavedPlan } from './saved-plan.svelte.ts';

/** What the map lights up, and its panel describes. */
export type Selection = { type: 'port'; port: PortName } | { type: 'node' | 'demand'; id: string };

export interface Subject {
  plan: PlanReference;
  outage?: Outage;
  stateBudget?: number;
}

/** The open project with its results, and what the user has picked in it. */
export class Workspace extends SavedPlan {
  readonly analysis = solverJob('analyze');
  /** These outlive their views, so that a long search goes on while the user looks elsewhere. */
  readonly studies = {
    dimension: solverJob('dimension'),
    optimize: solverJob('optimize'),
    failures: solverJob('failures'),
    growth: solverJob('growth'),
    simulate: solverJob('simulate'),
  };
  selection = $state.raw<Selection>();
  /** The port and the demand that were picked last, for the views of one. */
  port = $state.raw<PortName>();
  demand = $state<string>();
  /** The projects that it is compared with, once the user has chosen. */
  rivals = $state.raw<string[]>();
  /** The largest model that the exact methods may build. Without it, each job has its own default. */
  stateBudget = $state<number>();
  simulationSettings = $state.raw<Pick<SimulationOptions, 'model' | 'seed' | 'events' | 'replications'>>({});
  /** A field of the plan file that its table should move to. */
  sought = $state.raw<Problem['path']>();
  #outage = $state.raw<Outage>({});

  /** What is out of service for the sake of argument. It is never saved. */
  readonly outage = $derived.by(() => {
    const existing = (list: 'links' | 'nodes'): string[] =>
      (this.#outage[list] ?? []).filter((id) => this.file[list].some((item) => item.id === id));
    return { links: existing('links'), nodes: existing('nodes') };
  });

  readonly results = $derived(indexResults(this.analysis.result));

  /** Why the plan cannot be solved. */
  readonly problems: Problem[] = $derived(
    this.analysis.failure?.kind === 'input' ? this.analysis.failure.problems : [],
  );

  /** The whole network, as the jobs take it. */
  get intact(): Subject {
    return { plan: this.reference, stateBudget: this.stateBudget };
  }

  /** The same, during the outage. */
  get subject(): Subject {
    return { ...this.intact, outage: this.outage };
  }

  get hasOutage(): boolean {
    return this.outage.links.length + this.outage.nodes.length > 0;
  }

  get isStale(): boolean {
    return this.isSaving || this.analysis.isStale;
  }

  /** Whether a job's answer is about the plan as it now stands. */
  isCurrent({ answered, isStale }: { answered?: Subject; isStale: boolean }): boolean {
    return !isStale && !this.isSaving && answered?.plan.revision === this.project.revision;
  }

  select(selection: Selection | undefined): void {
    this.selection = selection;
    if (selection?.type === 'port') this.port = selection.port;
    if (selection?.type === 'demand') this.demand = selection.id;
  }

  async removeSelection(): Promise<void> {
    const { selection } = this;
    if (!selection) return;
    const list = ({ port: 'links', node: 'nodes', demand: 'demands' } as const)[selection.type];
    const id = selection.type === 'port' ? selection.port.link : selection.id;
    await this.remove(`Delete ${NOUNS[list][0]}`, (file) => removeItems(file, list, [id]));
    this.selection = undefined;
  }

  setOutage(outage: Outage): void {
    this.#outage = outage;
  }

  toggleOutage(list: 'links' | 'nodes', id: string): void {
    const down = this.outage[list];
    this.#outage = { ...this.outage, [list]: down.includes(id) ? down.filter((other) => other !== id) : [...down, id] };
  }
}

export const [useWorkspace, provideWorkspace] = createContext<Workspace>();
