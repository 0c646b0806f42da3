<!-- The rest of a queue's figures, with the simulated ones beside them. -->
<script lang="ts">
  import { jitterInOf, type QueueResult } from '../../src-core/network/results.ts';
  import { formatProbability, formatRate, formatSize, formatTime } from '../../src-core/plan/format.ts';
  import type { SimulatedQueue } from '../../src-core/simulation/results.ts';
  import FigureValue from '../parts/FigureValue.svelte';

  let { queue, seen, isStale }: { queue: QueueResult; seen?: SimulatedQueue; isStale: boolean } = $props();
  const rows = $derived([
    { label: 'Jitter in', computed: jitterInOf(queue), measured: undefined, format: formatTime },
    { label: 'Loss', computed: queue.loss, measured: seen?.loss, format: formatProbability },
    ...(queue.optimisticLoss
      ? [{ label: 'Loss at best', computed: queue.optimisticLoss, measured: undefined, format: formatProbability }]
      : []),
    { label: 'Mean wait', computed: queue.meanDelay, measured: seen?.meanDelay, format: formatTime },
    { label: 'Longest wait', computed: queue.maxDelay, measured: seen?.maxDelay, format: formatTime },
  ]);
</script>

<p class="muted" class:stale={isStale}>
  {formatRate(queue.offered, 3)} into {queue.buffer === null
    ? 'an unlimited buffer'
    : `a buffer of ${formatSize(queue.buffer)}`}. The {queue.model} model applies.
</p>
<table aria-label="Computed and simulated" class:stale={isStale}>
  <thead>
    <tr>
      <td></td><th class="number">Computed</th>{#if seen}<th class="number">Simulated</th>{/if}
    </tr>
  </thead>
  <tbody>
    {#each rows as { label, computed, measured, format } (label)}
      <tr>
        <th scope="row">{label}</th>
        <td class="number"><FigureValue figure={computed} {format} /></td>
        {#if seen}<td class="number">
            {#if measured}<FigureValue figure={measured} {format} />{/if}
          </td>{/if}
      </tr>
    {/each}
  </tbody>
</table>
