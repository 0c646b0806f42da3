<script lang="ts" module>
  const form = $state({ perPort: false, isWhole: true });
</script>

<script lang="ts">
  import { applyWeights } from '../../src-core/design/apply-weights.ts';
  import { portLabel } from '../../src-core/network/explain.ts';
  import { worstRatioFigure } from '../../src-core/network/worst-ratio.ts';
  import { countOf, formatCount, formatProbability, formatRatio } from '../../src-core/plan/format.ts';
  import Chart from '../charts/Chart.svelte';
  import { limitRule, ratioRange, type ChartSpec } from '../charts/spec.ts';
  import { figureColumn, numberColumn, textColumn, type Column } from '../grid/column.ts';
  import Grid from '../grid/Grid.svelte';
  import FigureValue from '../parts/FigureValue.svelte';
  import Stat from '../parts/Stat.svelte';
  import ReportButton from '../projects/ReportButton.svelte';
  import { useWorkspace } from '../state/workspace.svelte.ts';
  import Answer from './Answer.svelte';
  import ApplyButtons from './ApplyButtons.svelte';
  import Study from './Study.svelte';

  const MOST_BARS = 8;
  const workspace = useWorkspace();
  const job = workspace.studies.optimize;
  const result = $derived(job.result);
  const rows = $derived(
    (result?.schedulers ?? []).flatMap(({ id, port, queues }, index) =>
      queues.map((queue) => ({ ...queue, key: `${index} ${queue.id}`, place: port ? portLabel(port) : id })),
    ),
  );
  type Row = (typeof rows)[number];
  const percent = (value: number): string => `${formatCount(value)} %`;
  const columns: Column<Row>[] = $derived([
    textColumn(job.answered?.perPort ? 'Port' : 'Scheduler', 150, ({ place }) => place),
    textColumn('Queue', 70, ({ id }) => id),
    numberColumn('Share now', 84, ({ wasPercent }) => wasPercent, percent),
    numberColumn('Best weight', 90, ({ weight }) => weight, formatCount),
    numberColumn('Whole %', 76, (row) => row.percent, percent),
    figureColumn('Loss now', ({ before }) => before.loss, formatProbability, {
      help: 'At the port where it is worst.',
    }),
    figureColumn('Loss at best', ({ after }) => after.loss, formatProbability),
  ]);
  const chart: ChartSpec = $derived.by(() => {
    const worst = rows.toSorted((first, second) => second.before.ratio - first.before.ratio).slice(0, MOST_BARS);
    const bars = (when: 'before' | 'after') =>
      worst.map((row, x) => ({ x, y: row[when].ratio, kind: row[when].loss.kind }));
    return {
      title: 'Worst loss ÷ budget',
      x: { categories: worst.map(({ id, place }) => (result!.schedulers.length > 1 ? `${id}, ${place}` : id)) },
      y: ratioRange([...bars('before'), ...bars('after')]),
      series: [
        { label: 'Now', colour: 'idle', style: 'bars', points: bars('before') },
        { label: 'Best', colour: 'series-0', style: 'bars', points: bars('after') },
      ],
      rules: limitRule('budget', 1),
    };
  });
</script>

<Study
  question="Which weights serve the classes best?"
  about="It finds the weights that leave the worst queue furthest inside its loss budget."
  action="Optimise"
  {job}
  start={(subject) => job.run({ ...subject, perPort: form.perPort })}
>
  {#snippet options()}
    <label class="row"><input type="checkbox" bind:checked={form.perPort} />Give each port weights of its own</label>
  {/snippet}
  {#if result && rows.length === 0}
    <Answer tone="idle" text="There is nothing to tune.">
      <p class="muted">
        Weights matter only between queues of one priority that both carry traffic. Set those up under Schedulers.
      </p>
    </Answer>
  {:else if result}
    {@const { ok } = form.isWhole ? result.wholePercent : result.after}
    <Answer
      tone={ok ? 'good' : 'bad'}
      text={ok ? 'With these weights, every target is met.' : 'Even with these weights, targets are missed.'}
    >
      {#snippet actions()}
        <ReportButton subject="optimize" />
        <ApplyButtons
          label="Apply weights"
          suffix="optimised"
          edit={(file) => applyWeights(file, result, { wholePercent: form.isWhole })}
          disabled={!workspace.isCurrent(job)}
        />
      {/snippet}
      <div class="row">
        <dl class="columns grow">
          {#each [['now', result.before], ['at best', result.after], ['in whole %', result.wholePercent]] as const as [when, outcome] (when)}
            <Stat
              label="Worst loss ÷ budget, {when}"
              detail={outcome.ok ? 'every target met' : `${countOf(outcome.demandsMissed, 'demand')} missed`}
            >
              <FigureValue figure={worstRatioFigure(outcome)} format={formatRatio} />
            </Stat>
          {/each}
        </dl>
        <label class="row">
          <input type="checkbox" bind:checked={form.isWhole} />Apply whole percentages, as routers take them
        </label>
      </div>
    </Answer>
    <div class="split">
      <div class="card fill"><Grid label="Weights" {rows} {columns} key={({ key }) => key} /></div>
      <div class="card padded chart"><Chart spec={chart} /></div>
    </div>
  {/if}
</Study>

<style>
  .chart {
    width: 34%;
  }
</style>
