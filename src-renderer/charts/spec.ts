import { formatRatio } from '../../src-core/plan/format.ts';
import { weakestKind, type Figure, type Kind } from '../../src-core/queueing/figure.ts';

export interface Axis {
  label: string;
  format: (value: number) => string;
  isLog?: boolean;
  step?: number;
  min?: number;
  max?: number;
}

export interface ChartPoint {
  /** On an axis of categories, the index of one. */
  x: number;
  y: number | null;
  kind?: Kind;
  /** The 95 % interval of a measurement. */
  low?: number | null;
  high?: number | null;
  /** Only an upper limit was measured. */
  isLimit?: boolean;
  /** In place of the colour of its series. */
  colour?: string;
}

export interface Series {
  label: string;
  /** A name in theme.css. */
  colour: string;
  style: 'line' | 'dashed' | 'dotted' | 'dots' | 'bars' | 'area';
  points: ChartPoint[];
}

/** A labelled line across the chart, such as a budget. */
export interface Rule {
  axis: 'x' | 'y';
  value: number;
  label: string;
  colour: string;
}

export interface ChartSpec {
  title: string;
  x: Axis | { categories: string[]; label?: string };
  y: Axis;
  series: Series[];
  rules?: Rule[];
}

export function seriesColour(index: number): string {
  return `series-${index % 6}`;
}

export function figurePoint(x: number, { value, kind }: Pick<Figure, 'value' | 'kind'>): ChartPoint {
  return { x, y: value, kind };
}

/** The kind that all the figures of a series earn together; none for one that is given, such as a budget. */
export function kindOf({ points }: Series): Kind | undefined {
  const kinds = points.flatMap(({ y, kind }) => (y !== null && kind ? [kind] : []));
  return kinds.length > 0 ? kinds.reduce(weakestKind) : undefined;
}

export function limitRule(label: string, value: number | null | undefined): Rule[] {
  return typeof value === 'number' ? [{ axis: 'y', value, label, colour: 'bad' }] : [];
}

/** A log axis for loss over budget, which always shows 1. */
export function ratioRange(points: ChartPoint[]): Axis {
  const exponents = points.map(({ y }) => Math.max(-15, Math.min(8, Math.log10(y ?? 1))));
  const [low, high] = [Math.floor(Math.min(0, ...exponents) - 0.5), Math.ceil(Math.max(0, ...exponents) + 0.2)];
  return { label: '', format: formatRatio, isLog: true, min: Number(`1e${low}`), max: Number(`1e${high}`) };
}

/**
 * Whole decades for probabilities. Losses can be 1e-200, which would flatten the part that matters, so the axis ends
 * `depth` decades below the least of `wanted`.
 */
export function probabilityRange(
  values: (number | null)[],
  wanted: (number | null | undefined)[],
  depth = 6,
): Partial<Axis> {
  const exponents = (list: typeof wanted): number[] => list.flatMap((value) => (value ? [Math.log10(value)] : []));
  const all = exponents([...values, ...wanted]);
  if (values.includes(0)) all.push(-Infinity);
  const top = Math.min(0, Math.ceil(Math.max(-12, ...all) + 0.3));
  const floor = Math.min(-4, top, ...exponents(wanted)) - depth;
  const bottom = Math.min(top - 2, Math.floor(Math.max(floor, Math.min(0, ...all) - 0.3)));
  return { isLog: true, min: Number(`1e${bottom}`), max: Number(`1e${top}`) };
}
