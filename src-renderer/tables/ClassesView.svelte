<script lang="ts">
  import { getOrCreate } from '../../src-core/numeric/lists.ts';
  import { countOf, formatCount } from '../../src-core/plan/format.ts';
  import type { ClassEntry } from '../../src-core/plan/schema.ts';
  import { numberColumn, statusColumn } from '../grid/column.ts';
  import { verdictStatus } from '../results/status.ts';
  import { useWorkspace } from '../state/workspace.svelte.ts';
  import { CLASSES, describeSource } from './sheets/traffic.ts';
  import SheetTable from './SheetTable.svelte';

  const workspace = useWorkspace();

  const tallies = $derived.by(() => {
    const layers = new Map(workspace.file.sources.map((source) => [source.id, describeSource(source)?.layers]));
    const byClass = new Map<string | undefined, { demands: number; missing: number }>();
    for (const demand of workspace.file.demands) {
      const result = workspace.results.demands.get(demand.id);
      for (const name of layers.get(demand.source)?.map((layer) => layer.class) ?? [demand.class]) {
        const tally = getOrCreate(byClass, name, () => ({ demands: 0, missing: 0 }));
        tally.demands++;
        if (result?.routed === false || result?.misses?.some((miss) => miss.class === name)) tally.missing++;
      }
    }
    return byClass;
  });

  const computed = [
    numberColumn<ClassEntry>('Demands', 90, ({ id }) => tallies.get(id)?.demands ?? 0, formatCount),
    statusColumn<ClassEntry>('Status', ({ id }) => {
      const missing = workspace.analysis.result && tallies.get(id)?.missing;
      return missing === undefined ? undefined : verdictStatus(missing === 0, countOf(missing, 'misses', 'miss'));
    }),
  ];
</script>

<SheetTable sheet={CLASSES} about="A class holds the targets that its demands must meet." {computed} />
