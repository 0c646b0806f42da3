<!-- The progress of a simulation, or what it covered and how to take it further. -->
<script lang="ts">
  import { formatCount, formatTime } from '../../src-core/plan/format.ts';
  import { SIMULATION_DEFAULTS, SIMULATION_RANGES } from '../../src-core/simulation/results.ts';
  import JobStatus from '../parts/JobStatus.svelte';
  import { useWorkspace } from '../state/workspace.svelte.ts';
  import { isAbout, simulationOf, type Target } from './measured.ts';

  let { target }: { target: Target } = $props();
  const workspace = useWorkspace();
  const job = workspace.studies.simulate;
  const simulation = $derived(simulationOf(workspace, target));
  const longer = $derived(
    Math.min(10 * (job.answered?.events ?? SIMULATION_DEFAULTS.events), SIMULATION_RANGES.events[1]),
  );
</script>

{#if isAbout(job.asked, target)}<JobStatus {job} />{/if}
{#if simulation && !job.progress}
  {@const { events, seconds, seed, model, warnings } = simulation}
  <p class="muted small">
    {events < 1e6 ? formatCount(events) : `${formatCount(Math.round(events / 1e6))} million`}
    {model} events, {formatTime(seconds)} of traffic, seed {seed}. Again:
    <button class="link" onclick={() => job.run({ ...job.answered!, events: longer })}>ten times as long</button>,
    <button class="link" onclick={() => job.run({ ...job.answered!, seed: seed + 1 })}>
      next seed
    </button>{#if target.port},
      {@const other = model === 'packet' ? 'fluid' : 'packet'}
      <button class="link" onclick={() => job.run({ ...job.answered!, model: other })}>{other} model</button>{/if}.
  </p>
  {#each warnings as warning, index (index)}<p class="note warn small">{warning}</p>{/each}
{/if}
