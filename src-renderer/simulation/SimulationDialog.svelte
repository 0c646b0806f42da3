<!-- The seed, the length and the model of a simulation. They are kept while the project is open. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { formatCount } from '../../src-core/plan/format.ts';
  import { SIMULATION_DEFAULTS, SIMULATION_RANGES } from '../../src-core/simulation/results.ts';
  import Dialog from '../parts/Dialog.svelte';
  import { app } from '../state/app.svelte.ts';
  import type { Workspace } from '../state/workspace.svelte.ts';
  import { readWholeNumber } from '../tables/codecs.ts';
  import { simulate, type Target } from './measured.ts';

  const FIELDS = [
    ['events', 'Events', 'About how many to play in all, such as 1e9. A rarer loss needs more.'],
    ['replications', 'Replications', 'The independent runs that share them.'],
    ['seed', 'Seed', 'The same seed repeats a run exactly.'],
  ] as const;

  let { workspace, target }: { workspace: Workspace; target: Target } = $props();
  const id = $props.id();
  const before = { ...SIMULATION_DEFAULTS, ...untrack(() => workspace.simulationSettings) };
  let model = $state(before.model);
  const typed = $state(FIELDS.map(([name]) => formatCount(before[name]).replaceAll(',', ' ')));
  const read = $derived(
    FIELDS.map(([name], index): { value?: number; problem?: string } => {
      try {
        return { value: readWholeNumber(typed[index].trim(), SIMULATION_RANGES[name]) };
      } catch (error) {
        return { problem: (error as Error).message };
      }
    }),
  );

  function start(): void {
    const [events, replications, seed] = read.map(({ value }) => value);
    workspace.simulationSettings = { events, replications, seed, model };
    simulate(workspace, target);
    app.dialog = undefined;
  }
</script>

<Dialog title="Simulation settings" onsubmit={start}>
  {#each FIELDS as [name, label, help], index (name)}
    {@const { problem } = read[index]}
    <div class="stack tight">
      <label for="{id}-{name}" class="muted small">{label}</label>
      <input
        id="{id}-{name}"
        data-first={index === 0 || undefined}
        autocomplete="off"
        aria-invalid={problem !== undefined}
        aria-describedby="{id}-{name}-help"
        bind:value={typed[index]}
      />
      <p id="{id}-{name}-help" class={problem ? 'error' : 'muted small'} aria-live="polite">{problem ?? help}</p>
    </div>
  {/each}
  {#if target.port}
    <label class="stack tight">
      <span class="muted small">Model</span>
      <select bind:value={model}>
        <option value="packet">Packets, through every port upstream</option>
        <option value="fluid">Fluid, straight from the sources</option>
      </select>
    </label>
  {/if}
  {#snippet actions()}
    <button class="primary" disabled={read.some(({ problem }) => problem)}>Simulate</button>
  {/snippet}
</Dialog>
