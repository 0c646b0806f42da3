<script lang="ts">
  import { app } from '../state/app.svelte.ts';
  import type { Edit } from '../state/saved-plan.svelte.ts';
  import { useWorkspace } from '../state/workspace.svelte.ts';

  interface Props {
    /** Names the step of undo. */
    label: string;
    /** Follows the project's name in that of a variant. */
    suffix: string;
    edit: Edit;
    disabled: boolean;
    /** It takes things out of the plan. */
    removes?: boolean;
  }

  let { label, suffix, edit, disabled, removes }: Props = $props();
  const workspace = useWorkspace();

  async function apply(): Promise<void> {
    const before = workspace.file;
    if (!(await workspace.edit(label, edit))) return;
    if (workspace.file !== before) workspace.offerUndo('Applied.');
    workspace.select(undefined);
    app.show('overview');
  }
</script>

<div class="row fixed">
  <button {disabled} onclick={() => app.saveVariant(workspace.preview(edit), `${workspace.project.name}, ${suffix}`)}>
    Save as a variant
  </button>
  <button class={removes ? 'danger' : 'primary'} {disabled} title={label} onclick={apply}>
    {removes ? 'Remove it' : 'Apply'}
  </button>
</div>
