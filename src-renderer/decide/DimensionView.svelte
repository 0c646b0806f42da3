<script lang="ts" module>
  const form = $state({ by: 'step' as 'step' | 'sizes', step: '', sizes: '1G; 10G; 100G; 400G', survives: false });
</script>

<script lang="ts">
  import { applyCapacities } from '../../src-core/design/apply-capacities.ts';
  import type { Purchase, SizedLink } from '../../src-core/design/dimension.ts';
  import { countOf, formatCount, formatFigure, formatRate } from '../../src-core/plan/format.ts';
  import type { Figure } from '../../src-core/queueing/figure.ts';
  import { numberColumn, textColumn, type Column } from '../grid/column.ts';
  import Grid from '../grid/Grid.svelte';
  import FigureValue from '../parts/FigureValue.svelte';
  import Segments from '../parts/Segments.svelte';
  import Stat from '../parts/Stat.svelte';
  import { explainFigure } from '../parts/words.ts';
  import ReportButton from '../projects/ReportButton.svelte';
  import { useWorkspace, type Subject } from '../state/workspace.svelte.ts';
  import { readPositive, readQuantities } from '../tables/codecs.ts';
  import Answer from './Answer.svelte';
  import ApplyButtons from './ApplyButtons.svelte';
  import { constraintColumn, showConstraint } from './constraints.ts';
  import Study from './Study.svelte';

  const MOST_NOTES = 3;
  const PURCHASES: [keyof Purchase, string, string][] = [
    ['was', 'Now', 'The capacity in the plan.'],
    ['capacity', 'Needed', 'The least that meets every target.'],
    ['halfLoad', '50 % rule', 'What keeping each link half full would buy.'],
    ['peakRate', 'Peak-rate rule', 'What giving every flow its peak rate would buy.'],
  ];
  const workspace = useWorkspace();
  const job = workspace.studies.dimension;
  const result = $derived(job.result);
  let keepsSpare = $state(false);
  const links = $derived(
    result?.links.toSorted((first, second) => second.capacity / second.was - first.capacity / first.was) ?? [],
  );
  const upgrades = $derived(links.filter(({ was, capacity }) => capacity > was));
  const changes = $derived(keepsSpare ? upgrades : links.filter(({ was, capacity }) => capacity !== was));
  const rate = (value: number): string => formatRate(value, 7);
  const needed = (value: number): Figure => ({ value, kind: result!.kind, method: 'search' });

  const columns: Column<SizedLink>[] = $derived([
    textColumn('Link', 104, ({ id }) => id),
    textColumn('Ends', 186, ({ from, to }) => `${from} – ${to}`),
    ...PURCHASES.flatMap(([key, label, help]): Column<SizedLink>[] => {
      const column = numberColumn<SizedLink>(label, key === 'peakRate' ? 104 : 86, (link) => link[key], rate, { help });
      if (key !== 'capacity') return [column];
      const change = (ratio: number): string =>
        ratio === 1 ? 'same' : `${ratio > 1 ? '+' : '−'}${Math.round(100 * Math.abs(ratio - 1))} %`;
      return [
        {
          ...column,
          width: 104,
          text: ({ bundle, capacity }) =>
            formatFigure(needed(capacity), () => (bundle ? `${bundle.count} × ${rate(bundle.size)}` : rate(capacity))),
          title: ({ capacity }) => explainFigure(needed(capacity)),
        },
        numberColumn('Change', 76, ({ was, capacity }) => capacity / was, change),
      ];
    }),
    ...(result?.total.cost ? [numberColumn<SizedLink>('Cost', 80, ({ cost }) => cost?.capacity, formatCount)] : []),
    { ...constraintColumn<SizedLink>('Decided by', ({ decidedBy }) => decidedBy, 'the smallest size'), width: 300 },
  ]);

  function start(subject: Subject): void {
    const ladder =
      form.by === 'sizes'
        ? { sizes: readQuantities(form.sizes, 'rate') }
        : { step: form.step.trim() ? readPositive(form.step, 'rate') : undefined };
    void job.run({ ...subject, ...ladder, survive: form.survives ? 'links' : undefined });
  }
</script>

<Study
  question="How much capacity does each link need?"
  about="It finds the least capacities that meet every target."
  action="Dimension"
  {job}
  {start}
>
  {#snippet options()}
    <Segments
      label="Choose capacities"
      options={[
        ['step', 'In steps of'],
        ['sizes', 'From a catalogue'],
      ]}
      bind:value={form.by}
    />
    {#if form.by === 'step'}
      <input aria-label="Step" placeholder="automatic, or such as 1 Gb/s" size="26" bind:value={form.step} />
    {:else}
      <input aria-label="Sizes" size="26" bind:value={form.sizes} />
    {/if}
    <label class="row"><input type="checkbox" bind:checked={form.survives} />Survive any one link failure</label>
  {/snippet}
  {#if result}
    {@const { ok, total, obstacles, cutOff, survive, step } = result}
    {@const verdict = ok
      ? `These capacities meet every target${survive ? ', with any one link down' : ''}.`
      : 'No capacity meets every target; these meet the rest.'}
    <Answer
      tone={ok ? 'good' : 'bad'}
      text="{verdict} {upgrades.length > 0
        ? `${countOf(upgrades.length, 'link')} of ${links.length} must grow.`
        : 'No link needs to grow.'}"
    >
      {#snippet actions()}
        <ReportButton subject="dimension" />
        <ApplyButtons
          label="Apply capacities"
          suffix="dimensioned"
          edit={(file) => applyCapacities(file, { links: changes })}
          disabled={!workspace.isCurrent(job) || changes.length === 0}
        />
      {/snippet}
      <div class="row">
        <dl class="columns grow">
          {#each PURCHASES as [key, label, help] (key)}
            <Stat label="{label}, in all" title={help} detail={total.cost && `costs ${formatCount(total.cost[key])}`}>
              {#if key === 'capacity'}<FigureValue figure={needed(total[key])} format={formatRate} />
              {:else}{formatRate(total[key])}{/if}
            </Stat>
          {/each}
          {#if step}<Stat label="Step">{rate(step)}</Stat>{/if}
        </dl>
        <label class="row"><input type="checkbox" bind:checked={keepsSpare} />Only raise capacities, never lower</label>
      </div>
      {#each obstacles.slice(0, MOST_NOTES) as { name, why, remedy }, index (index)}
        <p class="note bad">{name}: {why} <strong>{remedy}</strong></p>
      {/each}
      {#if obstacles.length > MOST_NOTES}<p class="muted">
          The report lists {obstacles.length - MOST_NOTES} more like these.
        </p>{/if}
      {#if cutOff.length > 0}
        <p class="note warn">
          No capacity helps where a failure leaves no route:
          {cutOff
            .slice(0, MOST_NOTES)
            .map(({ link, demands }) => `${link} cuts off ${countOf(demands.length, 'demand')}`)
            .join('; ')}{cutOff.length > MOST_NOTES ? `, and so do ${cutOff.length - MOST_NOTES} more links` : ''}.
        </p>
      {/if}
    </Answer>
    <div class="card fill">
      <Grid
        label="Capacities"
        rows={links}
        {columns}
        key={({ id }) => id}
        onopen={({ decidedBy }) => showConstraint(decidedBy)}
      />
    </div>
  {/if}
</Study>
