<script lang="ts">
  import { KIND_EXPLANATIONS } from '../../src-core/queueing/figure.ts';
  import ImportDialog from '../import/ImportDialog.svelte';
  import Dialog from '../parts/Dialog.svelte';
  import { kindName } from '../parts/words.ts';
  import ExportDialog from '../projects/ExportDialog.svelte';
  import SnapshotsDialog from '../projects/SnapshotsDialog.svelte';
  import SimulationDialog from '../simulation/SimulationDialog.svelte';
  import { app } from '../state/app.svelte.ts';
  import { attempt } from '../state/notices.svelte.ts';
  import HelpDialog from './HelpDialog.svelte';

  const { dialog, workspace } = $derived(app);
  let name = $derived(dialog?.type === 'name' ? dialog.name : '');

  function accept(): void {
    const [asked, answer] = [dialog, name.trim()];
    app.dialog = undefined;
    if (asked && 'accept' in asked) void attempt(() => asked.accept(answer));
  }
</script>

{#key dialog}
  {#if dialog?.type === 'name'}
    <Dialog title={dialog.title} onsubmit={accept}>
      <label class="stack tight"><span class="muted small">Name</span><input data-first bind:value={name} /></label>
      {#snippet actions()}<button class="primary" disabled={name.trim() === ''}>{dialog.action}</button>{/snippet}
    </Dialog>
  {:else if dialog?.type === 'confirm'}
    <Dialog title={dialog.title} onsubmit={accept}>
      <p>{dialog.text}</p>
      {#snippet actions()}<button class="danger">{dialog.action}</button>{/snippet}
    </Dialog>
  {:else if dialog?.type === 'figure'}
    <Dialog title="{kindName(dialog.figure.kind)}: {dialog.text}">
      <p>{KIND_EXPLANATIONS[dialog.figure.kind]} {dialog.figure.reason}</p>
      <p class="muted">Method: {dialog.figure.method}</p>
    </Dialog>
  {:else if dialog?.type === 'import'}
    <ImportDialog files={dialog.files} />
  {:else if dialog?.type === 'help'}
    <HelpDialog />
  {:else if dialog?.type === 'snapshots' && workspace}
    <SnapshotsDialog {workspace} />
  {:else if dialog?.type === 'simulation' && workspace}
    <SimulationDialog {workspace} target={dialog.target} />
  {:else if dialog?.type === 'report' && workspace}
    <ExportDialog {workspace} subject={dialog.subject} />
  {/if}
{/key}
