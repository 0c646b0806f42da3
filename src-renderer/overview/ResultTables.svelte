<script lang="ts" module>
  let tab = $state<'ports' | 'demands'>('ports');
  let isOpen = $state(true);
</script>

<script lang="ts">
  import { portLabel } from '../../src-core/network/explain.ts';
  import { decidingLoss, type PortResult } from '../../src-core/network/results.ts';
  import { formatCount, formatPercent, formatProbability, formatRate, formatTime } from '../../src-core/plan/format.ts';
  import type { DemandEntry } from '../../src-core/plan/schema.ts';
  import { figureColumn, numberColumn, textColumn, type Column } from '../grid/column.ts';
  import Grid from '../grid/Grid.svelte';
  import IconButton from '../parts/IconButton.svelte';
  import Search from '../parts/Search.svelte';
  import Segments from '../parts/Segments.svelte';
  import { TERMS } from '../parts/words.ts';
  import { demandStatusColumn, headroomColumn, portStatusColumn } from '../results/columns.ts';
  import { nameOfPort, portKey } from '../results/lookup.ts';
  import { lossiestQueue, slowestQueue } from '../results/worst.ts';
  import { simulatedLoss, simulationOf } from '../simulation/measured.ts';
  import SimulateButton from '../simulation/SimulateButton.svelte';
  import SimulationNotes from '../simulation/SimulationNotes.svelte';
  import { app } from '../state/app.svelte.ts';
  import { useWorkspace } from '../state/workspace.svelte.ts';
  import { saveField } from '../tables/editing.ts';
  import { fieldOf } from '../tables/sheet.ts';
  import { LINKS } from '../tables/sheets/network.ts';

  const workspace = useWorkspace();
  let filter = $state('');
  const { file, results, isStale } = $derived(workspace);
  const links = $derived(new Map(file.links.map((link) => [link.id, link])));
  const ports = $derived(results.tightestPorts.filter(({ link }) => links.has(link)));
  const resultOf = ({ id }: DemandEntry) => results.demands.get(id);
  const demands = $derived([
    ...file.demands.filter((demand) => resultOf(demand)?.ok === false),
    ...file.demands.filter((demand) => resultOf(demand)?.ok !== false),
  ]);

  const simulation = $derived(simulationOf(workspace, {}));
  const seenPorts = $derived(new Map(simulation?.ports.map((port) => [portKey(port), port])));
  const seenDemands = $derived(new Map(simulation?.demands.map(({ id, loss }) => [id, loss])));
  const seenAtPort = (port: PortResult) =>
    seenPorts.get(portKey(port))?.queues.find(({ id }) => id === lossiestQueue(port).id)?.loss;

  const portColumns: Column<PortResult>[] = [
    { ...textColumn('Port', 180, portLabel), title: (port) => `${portLabel(port)}, link ${port.link}` },
    portStatusColumn((port) => port),
    headroomColumn((port) => port),
    numberColumn('Utilisation', 80, ({ utilization }) => utilization, formatPercent, {
      isResult: true,
      help: TERMS.Utilisation,
    }),
    {
      ...numberColumn<PortResult>('Capacity', 88, ({ capacity }) => capacity, String),
      text: ({ link }) => links.get(link)?.capacity ?? '',
      // Cut short, a long one would lose its unit.
      brief: ({ link, capacity }) =>
        (links.get(link)?.capacity.length ?? 0) > 10 ? formatRate(capacity, 3) : undefined,
      editor: {
        save: (rows, text) =>
          saveField(
            workspace,
            LINKS,
            [...new Set(rows.map(({ link }) => links.get(link)!))],
            fieldOf(LINKS, 'capacity'),
            text,
          ),
      },
    },
    figureColumn('Loss', (port) => decidingLoss(lossiestQueue(port)), formatProbability, {
      help: 'Of the queue nearest to its budget, or of its source that loses most.',
    }),
    figureColumn('Likely wait', (port) => slowestQueue(port).likelyDelay, formatTime, {
      width: 90,
      help: `Of the slowest queue. ${TERMS['Likely wait']}`,
    }),
  ];
  const demandColumns: Column<DemandEntry>[] = [
    textColumn('Demand', 160, ({ id }) => id),
    textColumn('Ends', 180, portLabel),
    demandStatusColumn(resultOf),
    figureColumn('Loss', (demand) => resultOf(demand)?.loss, formatProbability),
    figureColumn('Delay', (demand) => resultOf(demand)?.delay, formatTime),
    figureColumn('Jitter', (demand) => resultOf(demand)?.jitter, formatTime),
  ];
</script>

<section class="card fixed" class:open={isOpen} aria-label="Results">
  <div class="toolbar">
    <Segments
      label="Table"
      options={[
        ['ports', `Ports ${formatCount(ports.length)}`],
        ['demands', `Demands ${formatCount(file.demands.length)}`],
      ]}
      bind:value={() => tab, (chosen) => ([tab, isOpen] = [chosen, true])}
    />
    <span class="push">
      {#if isOpen}<Search label="Filter" bind:value={filter} />{/if}
    </span>
    {#if isOpen && file.demands.length > 0}<SimulateButton target={{}} />{/if}
    <IconButton
      icon={isOpen ? 'minus' : 'plus'}
      label={isOpen ? 'Hide the table' : 'Show the table'}
      onclick={() => (isOpen = !isOpen)}
    />
  </div>
  <div class="notes stack tight">
    {#if isOpen}<SimulationNotes target={{}} />{/if}
  </div>
  {#if isOpen && tab === 'ports'}
    <Grid
      label="Ports"
      rows={ports}
      columns={simulation ? portColumns.toSpliced(-1, 1, simulatedLoss(seenAtPort)) : portColumns}
      key={portKey}
      {filter}
      {isStale}
      onpick={(port) => workspace.select({ type: 'port', port: nameOfPort(port) })}
      onopen={(port) => app.showPort(port)}
    >
      {#snippet empty()}
        <p class="muted">
          {file.links.length > 0
            ? 'Ports appear when the plan is solved.'
            : 'Connect two nodes to make the first ports.'}
        </p>
      {/snippet}
    </Grid>
  {:else if isOpen}
    <Grid
      label="Demands"
      rows={demands}
      columns={simulation
        ? demandColumns.toSpliced(1, 1).toSpliced(
            3,
            0,
            simulatedLoss(({ id }) => seenDemands.get(id)),
          )
        : demandColumns}
      key={({ id }) => id}
      {filter}
      {isStale}
      onpick={({ id }) => workspace.select({ type: 'demand', id })}
      onopen={() => app.show('path')}
    >
      {#snippet empty()}<button onclick={() => app.show('demands')}>Add demands</button>{/snippet}
    </Grid>
  {/if}
</section>

<style>
  section {
    overflow: hidden;
  }
  .open {
    height: max(167px, 33%);
  }
  .toolbar {
    min-height: 0;
    padding-block: 6px;
  }
  section:not(.open) .toolbar {
    border: 0;
  }
  .notes:has(:global(*)) {
    padding: 4px 12px;
    border-bottom: 1px solid var(--line);
    max-height: 45%;
    overflow: auto;
  }
</style>
