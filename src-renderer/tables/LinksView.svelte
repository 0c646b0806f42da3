<script lang="ts">
  import { tightestFirst, type PortResult } from '../../src-core/network/results.ts';
  import type { LinkEntry } from '../../src-core/plan/schema.ts';
  import { headroomColumn, portStatusColumn } from '../results/columns.ts';
  import { portKey } from '../results/lookup.ts';
  import { app } from '../state/app.svelte.ts';
  import { useWorkspace } from '../state/workspace.svelte.ts';
  import { LINKS } from './sheets/network.ts';
  import SheetTable from './SheetTable.svelte';

  const workspace = useWorkspace();

  function tighterPort({ id, from, to }: LinkEntry): PortResult | undefined {
    const [there, back] = [from, to].map((end) => workspace.results.ports.get(portKey({ link: id, from: end })));
    return there && back && tightestFirst(back, there) < 0 ? back : there;
  }

  function pick(link: LinkEntry): void {
    const { from, to } = tighterPort(link) ?? link;
    workspace.select({ type: 'port', port: { link: link.id, from, to } });
  }
</script>

<SheetTable
  sheet={LINKS}
  about="Status and headroom are those of the tighter direction."
  computed={[portStatusColumn(tighterPort), headroomColumn(tighterPort)]}
  after="capacity"
  onpick={pick}
  onopen={() => app.show('port')}
/>
