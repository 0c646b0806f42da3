<script lang="ts" module>
  import * as charts from 'chart.js';

  const { LineController, BarController, LineElement, PointElement, BarElement, Filler, Tooltip } = charts;
  charts.Chart.register(LineController, BarController, LineElement, PointElement, BarElement, Filler, Tooltip);
  charts.Chart.register(charts.LinearScale, charts.LogarithmicScale, charts.CategoryScale);
</script>

<script lang="ts">
  import { withKind } from '../../src-core/plan/format.ts';
  import { explainKind } from '../parts/words.ts';
  import { palette } from '../state/palette.svelte.ts';
  import { chartConfig, DASHES } from './config.ts';
  import { kindOf, type ChartSpec } from './spec.ts';

  let { spec, isStale = false }: { spec: ChartSpec; isStale?: boolean } = $props();
  const legend = $derived(
    spec.series.map((series) => {
      const kind = kindOf(series);
      return { ...series, kind, label: kind ? withKind(series.label, kind) : series.label };
    }),
  );
  const description = $derived(`${spec.title}: ${legend.map(({ label }) => label).join(', ')}`);

  function plot(canvas: HTMLCanvasElement): () => void {
    const chart = new charts.Chart(canvas, chartConfig(spec, palette()));
    return () => chart.destroy();
  }
</script>

<figure>
  <figcaption class="row wrap">
    <h3>{spec.title}</h3>
    <div class="row wrap">
      {#each legend as { label, kind, colour, style }, index (index)}
        <span class="row small muted" title={kind && explainKind(kind)}>
          <svg width="16" height="10" aria-hidden="true" style:color="var(--{colour})">
            {#if style === 'dots'}<circle cx="8" cy="5" r="3.5" />
            {:else if style === 'bars'}<rect x="3" width="10" height="10" rx="2" />
            {:else}<path d="M0 5h16" stroke-dasharray={DASHES[style]?.join(' ')} />{/if}
          </svg>{label}
        </span>
      {/each}
    </div>
  </figcaption>
  <div class="plot" class:stale={isStale} role="img" aria-label={description}><canvas {@attach plot}></canvas></div>
</figure>

<style>
  figure {
    display: flex;
    flex: 1;
    flex-direction: column;
    gap: 4px;
    min-width: 0;
    min-height: 170px;
  }
  figcaption,
  figcaption > div {
    gap: 0 12px;
  }
  h3 {
    margin-right: auto;
  }
  span {
    gap: 5px;
  }
  svg {
    fill: none;
    stroke: currentColor;
    stroke-width: 2;
  }
  rect {
    fill: currentColor;
    stroke: none;
  }
  .plot {
    position: relative;
    flex: 1;
    min-height: 0;
  }
  canvas {
    position: absolute;
  }
</style>
