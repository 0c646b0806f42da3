import type { Figure } from '../queueing/figure.ts';

// Each function takes bit, bit/s or s. Rates, sizes and times come out in a form that a plan file accepts.

/** Enough digits to write a value into a plan file and read the same one back, rounding noise aside. */
export const FULL_PRECISION = 15;

type Units = [name: string, size: number][];

const RATE_UNITS: Units = [
  ['Tb/s', 1e12],
  ['Gb/s', 1e9],
  ['Mb/s', 1e6],
  ['kb/s', 1e3],
  ['b/s', 1],
];
const SIZE_UNITS: Units = [
  ['GB', 8e9],
  ['MB', 8e6],
  ['kB', 8e3],
  ['B', 8],
];
const TIME_UNITS: Units = [
  ['s', 1],
  ['ms', 1e-3],
  ['µs', 1e-6],
  ['ns', 1e-9],
];

export function formatRate(rate: number, digits = 4): string {
  return withUnit(rate, RATE_UNITS, digits);
}

export function formatSize(bits: number, digits = 3): string {
  return withUnit(bits, SIZE_UNITS, digits);
}

export function formatTime(seconds: number, digits = 3): string {
  return seconds === 0 ? '0 s' : withUnit(seconds, TIME_UNITS, digits);
}

export function formatProbability(probability: number): string {
  if (probability === 0 || probability >= 0.01) return String(rounded(probability, 3));
  return probability.toExponential(2).replace(/\.?0+e/, 'e');
}

/** A ratio of loss to budget, which may be far below or far above 1. */
export function formatRatio(ratio: number): string {
  return ratio < 10_000 ? formatProbability(ratio) : ratio.toExponential(1).replace('+', '');
}

export function formatPercent(fraction: number): string {
  return `${(100 * fraction).toFixed(1)} %`;
}

export function formatCount(count: number): string {
  return count.toLocaleString('en-US', { maximumFractionDigits: 2 });
}

/** `1 port`, `3 ports`. */
export function countOf(count: number, singular: string, plural = `${singular}s`): string {
  return `${formatCount(count)} ${count === 1 ? singular : plural}`;
}

export const KIND_SIGNS: Record<Figure['kind'], string> = {
  exact: '=',
  'upper-bound': '≤',
  'lower-bound': '≥',
  estimate: '≈',
  simulated: '~',
};

export const KIND_NAMES: Record<Figure['kind'], string> = {
  exact: 'exact',
  'upper-bound': 'upper bound',
  'lower-bound': 'lower bound',
  estimate: 'estimate',
  simulated: 'simulated',
};

/** `2.1e-3 (upper bound)`. */
export function withKind(text: string, kind: Figure['kind']): string {
  return `${text} (${KIND_NAMES[kind]})`;
}

export const KIND_LEGEND = '= exact, ≤ upper bound, ≥ lower bound, ≈ estimate';

/** A figure behind the sign of its kind: `≤ 13.8 ms`. */
export function formatFigure(
  { value, kind }: Pick<Figure, 'value' | 'kind'>,
  format: (value: number) => string,
): string {
  return value === null ? 'no value' : `${KIND_SIGNS[kind]} ${format(value)}`;
}

function withUnit(value: number, units: Units, digits: number): string {
  const [name, size] = units.find((unit) => rounded(Math.abs(value) / unit[1], digits) >= 1) ?? units[units.length - 1];
  return `${rounded(value / size, digits)} ${name}`;
}

function rounded(value: number, digits: number): number {
  return Number(value.toPrecision(digits));
}
