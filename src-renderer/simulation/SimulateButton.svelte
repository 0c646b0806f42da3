<script lang="ts">
  import Icon from '../parts/Icon.svelte';
  import IconButton from '../parts/IconButton.svelte';
  import { app } from '../state/app.svelte.ts';
  import { useWorkspace } from '../state/workspace.svelte.ts';
  import { simulate, type Target } from './measured.ts';

  let { target }: { target: Target } = $props();
  const workspace = useWorkspace();
  const disabled = $derived(workspace.problems.length > 0);
</script>

<span class="row pair">
  <button {disabled} title="Check the figures against a simulation" onclick={() => simulate(workspace, target)}>
    <Icon name="play" size={14} />Simulate
  </button>
  <IconButton
    icon="optimize"
    label="Simulation settings"
    {disabled}
    onclick={() => (app.dialog = { type: 'simulation', target })}
  />
</span>

<style>
  .pair {
    gap: 2px;
  }
</style>
