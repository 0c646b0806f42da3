<script lang="ts">
  import Icon from '../parts/Icon.svelte';
  import { VIEWS, type ViewId } from '../shell/views.ts';
  import { app } from '../state/app.svelte.ts';
  import { useWorkspace } from '../state/workspace.svelte.ts';
  import { serviceLevels } from '../tables/shares.ts';

  let { isOk }: { isOk: boolean } = $props();
  const workspace = useWorkspace();
  const hasWeights = $derived(
    workspace.file.schedulers.some(({ queues }) => serviceLevels(queues).length < queues.length),
  );
  const steps: [ViewId, string][] = $derived(
    isOk
      ? [
          ['growth', 'How far can the traffic grow?'],
          ['failures', 'What if a link fails?'],
          ['dimension', 'How little capacity would do?'],
        ]
      : [
          ['dimension', 'Find the capacities that it needs'],
          ...(hasWeights ? [['optimize', 'See if other weights would help'] satisfies [ViewId, string]] : []),
        ],
  );
</script>

<div class="stack tight">
  <h3>Next</h3>
  {#each steps as [view, text] (view)}
    <p class="row muted">
      <Icon name={VIEWS[view].icon} /><button class="link" onclick={() => app.show(view)}>{text}</button>
    </p>
  {/each}
</div>

<style>
  p {
    margin-top: 2px;
  }
</style>
