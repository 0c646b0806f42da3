import type { AdmissionRegion, LossCurve } from '../../src-core/design/curves.ts';
import type { Inspection } from '../../src-core/network/inspect.ts';
import { formatCount, formatProbability, formatRate, formatSize, formatTime } from '../../src-core/plan/format.ts';
import type { CaudalPoint } from '../../src-core/queueing/gps/caudal.ts';
import { isRefusal } from '../../src-core/queueing/method.ts';
import type { Measured, SimulatedQueue } from '../../src-core/simulation/results.ts';
import { figurePoint, limitRule, probabilityRange, seriesColour } from '../charts/spec.ts';
import type { Axis, ChartSpec, Rule, Series } from '../charts/spec.ts';
import { measuredPoint } from '../simulation/measured.ts';

const STYLES = ['dashed', 'dotted', 'line'] as const;
const percent = (fraction: number): string => `${Math.round(100 * fraction)} %`;
const heights = (series: Series[]): (number | null)[] => series.flatMap(({ points }) => points.map(({ y }) => y));
const nowRule = (value: number | null): Rule[] =>
  value === null ? [] : [{ axis: 'x', value, label: 'now', colour: 'muted' }];

/** Sizes are in bits and shown in bytes, so ticks must be round in bytes. */
function sizeStep(largest: number): number | undefined {
  const decade = 10 ** Math.floor(Math.log10(largest / 8 / 5));
  return [1, 2, 5, 10].map((factor) => 8 * factor * decade).find((step) => largest / step <= 5);
}

function probabilityAxis(label: string, series: Series[], wanted: (number | null)[]): Axis {
  return { label, format: formatProbability, ...probabilityRange(heights(series), wanted) };
}

/** `names` gives each method the same look in every chart. */
export function lossChart(
  curve: LossCurve,
  against: 'buffer' | 'capacity',
  names: string[],
  seen?: Measured,
): ChartSpec {
  const { at, now, lossBudget } = curve;
  const others = curve.methods.filter(({ method }) => names.includes(method));
  const series: Series[] = [
    {
      label: 'Deciding figure',
      colour: 'series-0',
      style: 'line',
      points: at.map((x, index) => figurePoint(x, curve.loss[index])),
    },
    ...others.map(({ method, kind, loss }) => ({
      label: method,
      colour: seriesColour(2 + (names.indexOf(method) % 4)),
      style: STYLES[Math.floor(names.indexOf(method) / 4) % STYLES.length],
      points: at.map((x, index) => figurePoint(x, { value: loss[index], kind })),
    })),
  ];
  if (seen && now !== null)
    series.push({ label: 'Simulated', colour: 'series-1', style: 'dots', points: [measuredPoint(now, seen)] });
  return {
    title: `Loss against ${against}`,
    x: {
      label: against === 'buffer' ? 'Buffer' : 'Capacity',
      format: (value) => (against === 'buffer' ? formatSize(value) : formatRate(value)),
      step: against === 'buffer' ? sizeStep(at.at(-1)!) : undefined,
      min: at[0],
      max: at.at(-1),
    },
    y: probabilityAxis('', series, [lossBudget, seen?.value ?? null]),
    series,
    rules: [...limitRule('budget', lossBudget), ...nowRule(now)],
  };
}

export function tailChart(
  inspection: Inspection,
  field: 'tail' | 'waitTail',
  budget: number | null,
  seen?: SimulatedQueue,
): ChartSpec {
  const at = field === 'tail' ? inspection.at : inspection.waitAt;
  const series = Object.entries(inspection.queues[0].methods)
    .flatMap(([name, answer]) => (isRefusal(answer) || !answer[field] ? [] : [{ name, answer }]))
    .map(({ name, answer }, index): Series => {
      const kind = answer.kinds?.[field] ?? answer.kind;
      return {
        label: name,
        colour: seriesColour([0, 2, 3, 4, 5][index % 5]),
        style: STYLES[(index + 2) % STYLES.length],
        points: at.map((x, position) => figurePoint(x, { value: answer[field]![position], kind })),
      };
    });
  const measured =
    seen?.[field]?.map(({ at: x, value, low, high }) => ({ x, y: value, low, high, kind: 'simulated' as const })) ?? [];
  if (measured.length > 0) series.push({ label: 'Simulated', colour: 'series-1', style: 'dots', points: measured });
  return {
    title: field === 'tail' ? 'Chance of a longer queue' : 'Chance of a longer wait',
    x:
      field === 'tail'
        ? { label: 'Queue', format: (size) => formatSize(size), min: 0, step: sizeStep(at.at(-1) ?? 0) }
        : { label: 'Wait', format: (time) => formatTime(time), min: 0 },
    y: probabilityAxis('', series, [budget]),
    series,
  };
}

export function regionChart({ now, boundary, kind }: AdmissionRegion, labels: string[]): ChartSpec {
  return {
    title: 'Admission region',
    x: { label: `Flows of ${labels[0]}`, format: formatCount, min: 0 },
    y: { label: `Flows of ${labels[1]}`, format: formatCount },
    series: [
      { label: 'Fits', colour: 'series-2', style: 'area', points: boundary.map(([x, y]) => ({ x, y, kind })) },
      { label: 'Now', colour: 'text', style: 'dots', points: [{ x: now[0], y: now[1] }] },
    ],
  };
}

/** A decay rate is drawn as the buffer that makes overflow ten times less likely, which a planner can picture. */
export function caudalChart(points: CaudalPoint[], over: 'load' | 'weight', now: number): ChartSpec {
  const methods = new Set(points.flatMap((point) => (point.decayRate === null ? [] : point.method)));
  const decade = points.map((point) =>
    point.decayRate === null
      ? { x: point.value, y: null }
      : { x: point.value, y: Math.LN10 / -point.decayRate / 8, kind: point.kind },
  );
  return {
    title: `Decay against ${over === 'load' ? 'utilisation' : 'weight'}`,
    x: {
      label: over === 'load' ? 'Utilisation of the port' : 'Share of its priority level',
      format: percent,
      min: 0,
      max: 1,
    },
    y: { label: 'Buffer for a tenth of the overflow', format: (bytes) => formatSize(8 * bytes), isLog: true },
    series: [{ label: [...methods].join(', '), colour: 'series-0', style: 'line', points: decade }],
    rules: nowRule(now),
  };
}
