<!-- Each class at each port, those nearest to their budget first. -->
<script lang="ts">
  import type { ClassAtPort, Comparison } from '../../src-core/design/compare.ts';
  import { portLabel } from '../../src-core/network/explain.ts';
  import { decidingLoss } from '../../src-core/network/results.ts';
  import { formatCount, formatFigure, formatProbability, formatTime } from '../../src-core/plan/format.ts';
  import type { Figure } from '../../src-core/queueing/figure.ts';
  import Chart from '../charts/Chart.svelte';
  import { figurePoint, probabilityRange, seriesColour, type ChartSpec } from '../charts/spec.ts';
  import { figureColumn, textColumn, type Column } from '../grid/column.ts';
  import Grid from '../grid/Grid.svelte';
  import { portKey } from '../results/lookup.ts';
  import { shareOfBudget } from '../results/worst.ts';
  import { letterOf } from './letters.ts';

  const MOST_BARS = 6;
  let { comparison }: { comparison: Comparison } = $props();

  const rows = $derived(
    comparison.ports
      .flatMap((port) =>
        port.classes.map(({ id, values }) => {
          const strain = Math.max(
            ...values.map((value) => (value ? Math.min(shareOfBudget(value), Number.MAX_VALUE) : 0)),
          );
          return { key: JSON.stringify([portKey(port), id]), port: portLabel(port), id, values, strain };
        }),
      )
      .filter(({ values }) => values.some((value) => value?.offered))
      .sort((first, second) => second.strain - first.strain),
  );
  type Row = (typeof rows)[number];

  const lossOf = (value: ClassAtPort | null): Figure | undefined => (value ? decidingLoss(value) : undefined);
  const admissible = (value: ClassAtPort | null): number[] => Object.values(value?.admissible ?? {});
  const each = (column: (letter: string, of: (row: Row) => ClassAtPort | null) => Column<Row>): Column<Row>[] =>
    comparison.plans.map((_, index) => column(letterOf(index), ({ values }) => values[index]));
  const columns: Column<Row>[] = $derived([
    textColumn('Port', 200, ({ port }) => port),
    textColumn('Class', 80, ({ id }) => id),
    ...each((letter, of) => {
      const column = figureColumn<Row>(`Loss ${letter}`, (row) => lossOf(of(row)), formatProbability, { width: 116 });
      return {
        ...column,
        status: (row) => (of(row)?.ok === false ? { tone: 'bad', label: column.text(row) } : undefined),
      };
    }),
    ...each((letter, of) =>
      figureColumn(`Longest wait ${letter}`, (row) => of(row)?.maxDelay, formatTime, { width: 112 }),
    ),
    ...each((letter, of) => ({
      ...textColumn<Row>(`Admissible ${letter}`, 104, (row) =>
        admissible(of(row))
          .map((value) => formatFigure({ value, kind: of(row)!.admissibleKind }, formatCount))
          .join(', '),
      ),
      title: (row) =>
        Object.entries(of(row)?.admissible ?? {})
          .map(([source, most]) => `${source}: ${most}`)
          .join(', '),
      order: (row) => admissible(of(row))[0],
      isNumber: true,
    })),
  ]);

  const chart: ChartSpec = $derived.by(() => {
    const worst = rows.slice(0, MOST_BARS);
    const series = comparison.plans.map((_, index) => ({
      label: letterOf(index),
      colour: seriesColour(index),
      style: 'bars' as const,
      points: worst.map(({ values }, x) => figurePoint(x, lossOf(values[index]) ?? { value: null, kind: 'exact' })),
    }));
    const budgets = worst.map(({ values }, x) => ({ x, y: values.find(Boolean)?.lossBudget ?? null }));
    const range = probabilityRange(
      series.flatMap(({ points }) => points.map(({ y }) => y)),
      budgets.map(({ y }) => y),
      16,
    );
    return {
      title: 'Loss where it is nearest to its budget',
      x: { categories: worst.map(({ id, port }) => `${port}\n${id}`) },
      y: { label: '', format: formatProbability, ...range },
      series: [...series, { label: 'Budget', colour: 'bad', style: 'dots', points: budgets }],
    };
  });
</script>

{#if rows.length > 0}<div class="chart"><Chart spec={chart} /></div>{/if}
<Grid label="Ports" {rows} {columns} key={({ key }) => key}>
  {#snippet empty()}<p class="muted">
      These plans share no port that carries traffic. Links are matched by name.
    </p>{/snippet}
</Grid>

<style>
  .chart {
    display: flex;
    height: 215px;
    padding: 8px 14px 4px;
    border-bottom: 1px solid var(--line);
  }
</style>
