<script lang="ts" module>
  import type { InspectOptions } from '../../src-core/network/inspect.ts';

  export type Request = Pick<InspectOptions, 'sizes' | 'waits' | 'moments' | 'erlangOrder' | 'window' | 'timing'>;
</script>

<script lang="ts">
  import { LIMITS } from '../../src-core/plan/limits.ts';
  import { DEFAULT_REQUEST, REQUEST_RANGES } from '../../src-core/queueing/method.ts';
  import TextField from '../parts/TextField.svelte';
  import { useWorkspace } from '../state/workspace.svelte.ts';
  import { readPositive, readQuantities, readWholeNumber } from '../tables/codecs.ts';

  const FIELDS: [keyof Request, label: string, placeholder: string, read: (text: string) => unknown][] = [
    ['sizes', 'Tail at sizes', '64 kB; 1 MB', (text) => readQuantities(text, 'size')],
    ['waits', 'Tail at waits', '1 ms; 5 ms', (text) => readQuantities(text, 'time')],
    ['moments', 'Moments', String(DEFAULT_REQUEST.moments), (text) => readWholeNumber(text, REQUEST_RANGES.moments)],
    [
      'erlangOrder',
      'Erlang order',
      String(DEFAULT_REQUEST.erlangOrder),
      (text) => readWholeNumber(text, REQUEST_RANGES.erlangOrder),
    ],
    ['window', 'Jitter window', 'the best', (text) => readPositive(text, 'time')],
  ];

  let { request = $bindable() }: { request: Request } = $props();
  const workspace = useWorkspace();
  const typed = $state<Partial<Record<keyof Request, string>>>({});

  function set(key: keyof Request, text: string, read: (text: string) => unknown): void {
    request = { ...request, [key]: text.trim() === '' ? undefined : read(text.trim()) };
    typed[key] = text;
  }

  function setStateBudget(text: string): void {
    workspace.stateBudget = text.trim() === '' ? undefined : readWholeNumber(text.trim(), [0, LIMITS.stateBudget]);
  }
</script>

<details>
  <summary>Ask the methods for more</summary>
  <div class="stack">
    <div class="columns">
      {#each FIELDS as [key, label, placeholder, read] (key)}
        <TextField {label} {placeholder} value={typed[key] ?? ''} onsave={(text) => set(key, text, read)} />
      {/each}
      <TextField
        label="Most states"
        title="The largest model that an exact method may solve, in every view. Larger ones take longer."
        placeholder="the default"
        value={String(workspace.stateBudget ?? '')}
        onsave={setStateBudget}
      />
    </div>
    <label class="row small">
      <input
        type="checkbox"
        bind:checked={() => request.timing ?? false, (timing) => (request = { ...request, timing })}
      />
      Time each method
    </label>
  </div>
</details>

<style>
  summary {
    margin-bottom: 6px;
  }
</style>
