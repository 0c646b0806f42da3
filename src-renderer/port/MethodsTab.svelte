<script lang="ts">
  import {
    formatCount,
    formatProbability,
    formatRate,
    formatSize,
    formatTime,
    KIND_SIGNS,
  } from '../../src-core/plan/format.ts';
  import { isRefusal, type MethodResult } from '../../src-core/queueing/method.ts';
  import FigureValue from '../parts/FigureValue.svelte';
  import JobStatus from '../parts/JobStatus.svelte';
  import { solverJob } from '../state/job.svelte.ts';
  import { INSPECTOR_STATES, type Inspected } from './inspected.ts';
  import MethodOptions, { type Request } from './MethodOptions.svelte';

  type Entry = [field: keyof MethodResult, label: string, format: (value: number) => string];

  const COLUMNS: Entry[] = [
    ['loss', 'Loss', formatProbability],
    ['meanDelay', 'Mean wait', formatTime],
    ['meanQueue', 'Mean queue', formatSize],
  ];
  const OTHERS: Entry[] = [
    ['queueLoss', 'loss in the queue', formatProbability],
    ['flowLoss', 'loss of any one flow', formatProbability],
    ['dropperLoss', 'loss in the dropper', formatProbability],
    ['window', 'window', formatTime],
    ['fullProbability', 'buffer full', formatProbability],
    ['decayRate', 'decay rate', (rate) => `${rate.toPrecision(3)} a bit`],
    ['overflowWhenOn', 'overflow when on', formatProbability],
    ['requiredBuffer', 'buffer needed', formatSize],
    ['requiredCapacity', 'capacity needed', formatRate],
    ['requiredCapacityApprox', 'or roughly', formatRate],
    ['tail', 'tail', formatProbability],
    ['waitTail', 'tail of the wait', formatProbability],
    ['waitMoments', 'moments of the wait, in s', (moment) => moment.toPrecision(4)],
    ['queueMoments', 'of the queue, in bits', (moment) => moment.toPrecision(4)],
    ['states', 'states', formatCount],
    ['seconds', 'solved in', formatTime],
  ];
  /** These describe the method, not the queue, so they have no kind. */
  const WITHOUT_KIND = ['states', 'window', 'seconds'];

  let { subject, queue }: Inspected = $props();
  let request = $state.raw<Request>({});
  const job = solverJob('inspect').follow(() => ({
    ...subject,
    ...request,
    queue: queue.id,
    stateBudget: subject.stateBudget ?? INSPECTOR_STATES,
  }));
  const answers = $derived(Object.entries(job.result?.queues[0].methods ?? {}));
  const found = $derived(answers.flatMap(([method, answer]) => (isRefusal(answer) ? [] : [{ method, answer }])));
  const refusals = $derived(answers.flatMap(([method, answer]) => (isRefusal(answer) ? [{ method, ...answer }] : [])));

  function numberOf(answer: MethodResult, field: keyof MethodResult): number | undefined {
    const moments =
      field === 'meanDelay' ? answer.waitMoments : field === 'meanQueue' ? answer.queueMoments : undefined;
    return (answer[field] as number | null | undefined) ?? moments?.[0];
  }

  function details(answer: MethodResult): string {
    const parts = OTHERS.flatMap(([field, label, format]) => {
      const numbers = [answer[field]].flat().filter((value) => typeof value === 'number');
      const sign = KIND_SIGNS[answer.kinds?.[field] ?? answer.kind];
      const head = WITHOUT_KIND.includes(field) ? label : `${label} ${sign}`;
      return numbers.length > 0 ? [`${head} ${numbers.map((value) => format(value)).join(', ')}`] : [];
    });
    return parts.join('; ');
  }
</script>

{#if found.length > 0}
  <table aria-label="Methods" class:stale={job.isStale}>
    <thead>
      <tr>
        <th>Method</th>
        {#each COLUMNS as [field, label] (field)}<th class="number">{label}</th>{/each}
        <th>Also</th>
      </tr>
    </thead>
    <tbody>
      {#each found as { method, answer } (method)}
        <tr>
          <th scope="row">
            {method}{#if method === queue.loss.method}<span class="tag">decides</span>{/if}
          </th>
          {#each COLUMNS as [field, , format] (field)}
            {@const value = numberOf(answer, field)}
            <td class="number">
              {#if value !== undefined}
                <FigureValue
                  figure={{ value, kind: answer.kinds?.[field] ?? answer.kind, method, reason: answer.note }}
                  {format}
                />
              {/if}
            </td>
          {/each}
          <td class="muted small">{details(answer)}</td>
        </tr>
      {/each}
    </tbody>
  </table>
  <p class="muted small">Each method’s own figure. The queue’s loss above also allows for packets that collide.</p>
{/if}
<JobStatus {job} />
{#if refusals.length > 0}
  <details class:stale={job.isStale} open={found.length < 3}>
    <summary>Why {refusals.length} other methods give no figure</summary>
    <table class="small reasons">
      <tbody>
        {#each new Set(refusals.map(({ reason }) => reason)) as reason (reason)}<tr>
            <td>{reason}</td><td class="muted">
              {refusals.flatMap((other) => (other.reason === reason ? other.method : [])).join(', ')}
            </td>
          </tr>{/each}
      </tbody>
    </table>
  </details>
{/if}
<MethodOptions bind:request />

<style>
  .reasons {
    table-layout: fixed;
  }
  th {
    white-space: nowrap;
  }
</style>
