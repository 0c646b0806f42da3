import {
  formatCount,
  formatFigure,
  formatPercent,
  formatProbability,
  formatRate,
  formatSize,
  formatTime,
} from '../plan/format.ts';
import type { Cell, Measure } from './model.ts';

export const FORMATS: Record<Measure, (value: number) => string> = {
  text: String,
  count: formatCount,
  number: formatNumber,
  money: formatCount,
  // A capacity is ordered by this figure, so a round one keeps all its digits.
  rate: (value) => formatRate(value, Number(value.toPrecision(7)) === value && value % 1e6 === 0 ? 7 : 4),
  size: formatSize,
  time: formatTime,
  probability: formatProbability,
  percent: formatPercent,
};

/** A cell as a page shows it, behind the sign of its kind. */
export function cellText(cell: Cell, measure: Measure, blank = ''): string {
  if (cell === null) return blank;
  if (typeof cell === 'string') return cell;
  if (typeof cell === 'number') return FORMATS[measure](cell);
  return 'tone' in cell ? cell.text : formatFigure(cell, FORMATS[measure]);
}

/** `[U+6771]`. */
export function codePointText(character: string): string {
  return `[U+${character.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')}]`;
}

/** Text on one line, with code points for what a file cannot hold and for what would reorder its neighbours. */
export function legible(text: string): string {
  return text
    .replace(/[\t\n\r\u2028\u2029]+/g, ' ')
    .replace(/[\p{Cc}\p{Cs}\u202A-\u202E\u2066-\u2069\uFFFE\uFFFF]/gu, codePointText);
}

/** Legible text for HTML or XML, in an element or an attribute. */
export function escaped(text: string): string {
  return legible(text).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** `a, b, c and 4 more`. */
export function listOf(names: string[], most = 3): string {
  if (names.length > most) return `${names.slice(0, most).join(', ')} and ${formatCount(names.length - most)} more`;
  return names.length > 1 ? `${names.slice(0, -1).join(', ')} and ${names.at(-1)}` : names.join('');
}

export function capitalized(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

function formatNumber(value: number): string {
  if (value < 1) return formatProbability(value);
  return value < 1e6
    ? value.toLocaleString('en-US', { maximumFractionDigits: 3 })
    : value.toExponential(2).replace('+', '');
}
