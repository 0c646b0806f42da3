<script lang="ts">
  import { copyWeights } from '../../src-core/design/apply-weights.ts';
  import { worstRatioFigure } from '../../src-core/network/worst-ratio.ts';
  import { formatRatio } from '../../src-core/plan/format.ts';
  import type { Project } from '../../src-main/workbench/calls.ts';
  import Empty from '../parts/Empty.svelte';
  import FigureValue from '../parts/FigureValue.svelte';
  import IconButton from '../parts/IconButton.svelte';
  import Icon from '../parts/Icon.svelte';
  import JobStatus from '../parts/JobStatus.svelte';
  import Picker from '../parts/Picker.svelte';
  import Segments from '../parts/Segments.svelte';
  import StatusMark from '../parts/StatusMark.svelte';
  import { formatMoment } from '../parts/words.ts';
  import ReportButton from '../projects/ReportButton.svelte';
  import { verdictStatus } from '../results/status.ts';
  import { app } from '../state/app.svelte.ts';
  import { solverJob } from '../state/job.svelte.ts';
  import { attempt, notices } from '../state/notices.svelte.ts';
  import { SavedPlan } from '../state/saved-plan.svelte.ts';
  import { useWorkspace } from '../state/workspace.svelte.ts';
  import ClassesCompared from './ClassesCompared.svelte';
  import InputsCompared from './InputsCompared.svelte';
  import { letterOf } from './letters.ts';
  import PortsCompared from './PortsCompared.svelte';
  import { comparedProjects, comparisonOf } from './projects.ts';

  const TABS = { Classes: ClassesCompared, Ports: PortsCompared, Inputs: InputsCompared };
  const NO_CHANGE = 'No queue of the same name has another weight.';
  const MOST_PLANS = 6;
  const workspace = useWorkspace();
  const { project } = $derived(workspace);
  const others = $derived(app.projects.filter(({ id, deleted }) => id !== project.id && deleted === null));
  const projects = $derived(comparedProjects(workspace, app.projects));
  const rivals = $derived(projects.slice(1));
  const job = solverJob('compare').follow(() => (rivals.length > 0 ? comparisonOf(workspace, projects) : undefined));
  const answeredIds = $derived(
    job.answered && 'plans' in job.answered ? job.answered.plans.map((plan) => plan.project) : [],
  );
  const comparison = $derived(answeredIds.join() === projects.map(({ id }) => id).join() ? job.result : undefined);
  const least = $derived(Math.min(...(comparison?.plans.map(({ worstRatio }) => worstRatio) ?? [])));
  let tab = $state<keyof typeof TABS>('Classes');

  function setRivals(list: Project[]): void {
    workspace.rivals = list.map(({ id }) => id);
  }

  async function takeWeights({ id, name }: Project): Promise<void> {
    const other = await window.headroom.call('openProject', { project: id });
    const before = workspace.file;
    await workspace.save('Copy weights', (file) => copyWeights(file, other.file));
    if (workspace.file === before) notices.tell(NO_CHANGE);
    else workspace.offerUndo(`Copied the weights of “${name}”.`);
  }

  async function giveWeights({ id, name }: Project): Promise<void> {
    const other = new SavedPlan(await window.headroom.call('openProject', { project: id }));
    const before = other.file;
    await other.save('Copy weights', (file) => copyWeights(file, workspace.file));
    if (other.file === before) notices.tell(NO_CHANGE);
    else other.offerUndo(`Copied the weights to “${name}”.`);
  }
</script>

<div class="view">
  <div class="plans">
    {#each projects as entry, index (entry.id)}
      {@const outcome = comparison?.plans[index]}
      <section class="card padded" aria-label={entry.name}>
        <div class="row">
          <span class="letter" style:background="var(--series-{index})">{letterOf(index)}</span>
          <h2 class="clip grow" title={entry.name}>{entry.name}</h2>
          {#if index > 0}
            <IconButton
              icon="close"
              label="Leave out {entry.name}"
              onclick={() => setRivals(rivals.filter((other) => other !== entry))}
            />
          {/if}
        </div>
        {#if outcome}
          <p class:stale={job.isStale} title={outcome.summary}>
            <StatusMark
              status={outcome.ok ? { tone: 'good', label: 'Targets met' } : verdictStatus(false, 'Targets missed')}
            />
            {#if outcome.worstRatio === least && comparison?.plans.some(({ worstRatio }) => worstRatio > least)}<span
                class="tag"
              >
                least loss
              </span>{/if}
            <br /><span class="muted">
              Worst loss ÷ budget: <FigureValue figure={worstRatioFigure(outcome)} format={formatRatio} />
            </span>
          </p>
        {/if}
        <div class="row foot">
          {#if index > 0}
            <span class="muted">Copy weights</span>
            <button
              class="link"
              aria-label="Copy weights from {letterOf(index)} to A"
              onclick={() => attempt(() => takeWeights(entry))}
            >
              {letterOf(index)} → A
            </button>
            <button
              class="link"
              aria-label="Copy weights from A to {letterOf(index)}"
              onclick={() => attempt(() => giveWeights(entry))}
            >
              A → {letterOf(index)}
            </button>
          {:else}<span class="muted">The open project</span>{/if}
        </div>
      </section>
    {/each}
    {#if projects.length < MOST_PLANS && others.length > rivals.length}
      <div class="card padded more">
        <h2>Add a project</h2>
        <Picker
          label="Add a project"
          items={others.filter((other) => !rivals.includes(other))}
          chosen=""
          name={({ name }) => name}
          detail={({ modified }) => formatMoment(modified)}
          onpick={(other) => setRivals([...rivals, other])}
        />
      </div>
    {/if}
  </div>
  {#if rivals.length === 0}
    <Empty
      icon="compare"
      title="Nothing to compare with yet"
      text="{others.length > 0
        ? 'Add a saved project above, or duplicate'
        : 'Duplicate'} this one and change its weights. Then see what that does to every class and port."
    >
      <button class="primary" onclick={() => app.duplicate(project)}><Icon name="copy" />Duplicate as a variant</button>
    </Empty>
  {:else}
    {@const Tab = TABS[tab]}
    <section class="card fill" aria-label="Comparison">
      <div class="toolbar">
        <Segments label="Compare" options={Object.keys(TABS).map((id) => [id as typeof tab, id])} bind:value={tab} />
        <span class="push"><JobStatus {job} /></span>
        <ReportButton subject="compare" />
      </div>
      {#if comparison}<div class="stack body" class:stale={job.isStale}><Tab {comparison} /></div>{/if}
    </section>
  {/if}
</div>

<style>
  .plans {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(260px, 1fr));
    gap: 12px;
  }
  .plans .card {
    gap: 4px;
    padding-block: 8px 10px;
  }
  .plans .row:first-child,
  .more h2 {
    height: 28px;
    line-height: 28px;
  }
  .more {
    --picker-width: 100%;
    border-style: dashed;
    border-color: var(--field);
    background: none;
  }
  .letter {
    flex: none;
    width: 20px;
    border-radius: 5px;
    color: var(--surface);
    font-weight: 600;
    line-height: 20px;
    text-align: center;
  }
  .foot {
    gap: 14px;
    margin-top: auto;
  }
  .body {
    flex: 1;
    gap: 0;
    min-height: 0;
  }
</style>
