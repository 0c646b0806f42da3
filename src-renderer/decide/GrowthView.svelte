<script lang="ts" module>
  const form = $state({ class: '', yearly: '30', start: new Date().toLocaleDateString('sv') });
</script>

<script lang="ts">
  import type { Growth } from '../../src-core/design/growth.ts';
  import { scaleTraffic } from '../../src-core/plan/edits.ts';
  import { withKind } from '../../src-core/plan/format.ts';
  import { figureColumn, textColumn, type Column } from '../grid/column.ts';
  import Grid from '../grid/Grid.svelte';
  import ReportButton from '../projects/ReportButton.svelte';
  import { useWorkspace, type Subject } from '../state/workspace.svelte.ts';
  import { readNumber } from '../tables/codecs.ts';
  import Answer from './Answer.svelte';
  import ApplyButtons from './ApplyButtons.svelte';
  import { constraintColumn, showConstraint } from './constraints.ts';
  import Study from './Study.svelte';

  type Row = Growth['links'][number];

  const workspace = useWorkspace();
  const job = workspace.studies.growth;
  const result = $derived(job.result);
  const only = $derived(workspace.file.classes.find(({ id }) => id === form.class)?.id);
  let wanted = $derived<number | null>(result?.factor || 1);
  const rows = $derived(
    result?.links.toSorted(
      (first, second) => (first.factor ?? Number.MAX_VALUE) - (second.factor ?? Number.MAX_VALUE),
    ) ?? [],
  );
  const dueDate = ({ factor, date }: Row): string => (factor !== null && factor < 1 ? 'overdue' : (date ?? 'never'));
  const columns: Column<Row>[] = $derived([
    textColumn('Link', 130, ({ id }) => id),
    textColumn('Ends', 190, ({ from, to }) => `${from} – ${to}`),
    figureColumn(
      'Growth factor',
      ({ factor, kind }) => (factor === null ? undefined : { value: factor, kind, method: 'search' }),
      (factor) => factor.toFixed(3),
      { width: 110, placeholder: () => 'no limit' },
    ),
    ...(result?.yearly === undefined
      ? []
      : [{ ...textColumn('Upgrade by', 104, dueDate), order: ({ factor }: Row) => factor ?? undefined }]),
    constraintColumn('First to break', ({ breaks }) => breaks, ''),
  ]);

  function start(subject: Subject): void {
    const text = form.yearly.replace('%', '').trim();
    const yearly = text === '' ? undefined : readNumber(text) / 100;
    if (yearly !== undefined && yearly <= 0) throw new Error('The yearly growth must be above zero, or left empty.');
    void job.run({
      ...subject,
      class: only,
      yearly,
      start: yearly === undefined ? undefined : form.start || undefined,
    });
  }

  function verdictOf({ factor, kind, date, class: name }: Growth): string {
    const traffic = name === undefined ? 'traffic' : `${name} traffic`;
    if (factor === null) return `No growth of ${traffic} breaks a target.`;
    if (factor >= 1)
      return `The ${traffic} can grow by a factor of ${withKind(String(factor), kind)}${date ? `, which it reaches on ${date}` : ''}.`;
    return factor > 0
      ? `A target is already broken. It holds at ${factor} of today’s ${withKind(traffic, kind)}.`
      : `A target is broken however little ${traffic} there is.`;
  }
</script>

<Study
  question="How far can the traffic grow?"
  about="It finds the growth at which the first target breaks, and the date on which each link needs its upgrade."
  action="Find the limit"
  {job}
  {start}
>
  {#snippet options()}
    <select aria-label="What grows" bind:value={() => only ?? '', (name) => (form.class = name)}>
      <option value="">All traffic</option>
      {#each workspace.file.classes as { id }, index (index)}<option value={id}>Only {id}</option>{/each}
    </select>
    <label class="row">grows by <input size="3" inputmode="decimal" bind:value={form.yearly} /> % a year</label>
    <label class="row">from <input type="date" required bind:value={form.start} /></label>
  {/snippet}
  {#if result}
    {@const { factor, breaks } = result}
    <Answer tone={factor !== null && factor < 1 ? 'bad' : 'good'} text={verdictOf(result)}>
      {#snippet actions()}
        <label class="row fixed">Multiply it by <input type="number" min="0" step="any" bind:value={wanted} /></label>
        <ReportButton subject="growth" />
        <ApplyButtons
          label="Scale traffic"
          suffix="{result.class ?? 'traffic'} × {wanted}"
          edit={(file) => scaleTraffic(file, wanted!, result.class)}
          disabled={!workspace.isCurrent(job) || !(wanted! > 0) || wanted === 1}
        />
      {/snippet}
      {#if breaks}
        <p>
          First to break: <button class="link" onclick={() => showConstraint(breaks)}>
            {breaks.name}
          </button>.
          {breaks.why}
        </p>
      {/if}
    </Answer>
    <div class="card fill">
      <Grid
        label="Links, soonest first"
        {rows}
        {columns}
        key={({ id }) => id}
        onopen={({ breaks }) => showConstraint(breaks)}
      />
    </div>
  {/if}
</Study>

<style>
  input[type='number'] {
    width: 76px;
  }
</style>
