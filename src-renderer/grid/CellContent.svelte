<script lang="ts" generics="Row">
  import Icon from '../parts/Icon.svelte';
  import StatusMark from '../parts/StatusMark.svelte';
  import type { Column } from './column.ts';

  let { row, column, isStale }: { row: Row; column: Column<Row>; isStale: boolean } = $props();
  const text = $derived(column.text(row));
  const status = $derived(column.status?.(row));
  const problem = $derived(column.problem?.(row));
</script>

<span
  class="content"
  class:end={column.isNumber}
  class:stale={isStale && column.isResult}
  class:wrong={problem}
  title={problem ?? column.title?.(row) ?? text}
>
  {#if problem}<Icon name="bad" size={14} /><span class="unseen">{problem}</span>{/if}
  {#if status}
    <StatusMark {status} />
  {:else if text}
    <span class="clip">{column.brief?.(row) ?? text}</span>
  {:else}
    <span class="clip muted">{column.placeholder?.(row)}</span>
  {/if}
</span>

<style>
  .content {
    display: flex;
    align-items: center;
    gap: 6px;
    height: 100%;
    padding: 0 10px;
  }
  .end {
    justify-content: flex-end;
  }
  .wrong {
    background: var(--bad-wash);
    color: var(--bad);
  }
</style>
