import { quote } from '../../src-core/plan/problems.ts';
import { readBuffer, readQuantity, type Dimension, type Reading } from '../../src-core/plan/units.ts';

/** How a field of the plan file is written in a cell. `read` gets trimmed text that is not empty, and may throw. */
export interface Codec {
  show(value: never): string;
  read(text: string): unknown;
  /** Present for what sorts, and lines up, as a number. */
  order?(value: never): number | undefined;
  options?: string[];
}

function valueOf<Value>(reading: Reading<Value>): Value {
  if ('problem' in reading) throw new Error(reading.problem);
  return reading.value;
}

export const TEXT: Codec = { show: (text: string) => text, read: (text) => text };

/** Kept as it was typed. */
export function quantity(dimension: Dimension): Codec {
  const order = (text: string): number => valueOf(readQuantity(text, dimension));
  return { show: TEXT.show, read: (text) => (order(text), text), order };
}

export const BUFFER: Codec = {
  ...TEXT,
  // Sizes in packets, bits and seconds cannot be compared without a port, so each unit sorts by itself.
  order(text: string) {
    const size = valueOf(readBuffer(text));
    if (size.unit === 'unlimited') return Infinity;
    return ['packets', 'bits', 'seconds'].indexOf(size.unit) * 1000 + Math.log(size.amount || 1e-30);
  },
};

/** Takes `0,5`, `1e-4`, `12 000` and `0.1 %`. */
export function readNumber(text: string): number {
  if (/^[+-]?[1-9]\d{0,2},\d{3}$/.test(text)) {
    throw new Error(`${quote(text)} is ambiguous. Write ${text.replace(',', '')} or ${text.replace(',', '.')}.`);
  }
  const plain = text
    .replace(/\s(?=\d{3}\b|%)/g, '')
    .replace('−', '-')
    .replace(',', '.');
  const [, digits, exponent = 0, percent] = /^([+-]?(?:\d+\.?\d*|\.\d+))(?:e([+-]?\d+))?(%)?$/i.exec(plain) ?? [];
  const value = Number(`${digits}e${Number(exponent) - (percent ? 2 : 0)}`);
  if (!Number.isFinite(value)) throw new Error(`${quote(text)} is not a number.`);
  return value;
}

export function readWholeNumber(text: string, [least, most]: readonly [number, number]): number {
  const value = text === '' ? NaN : readNumber(text);
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  throw new Error(`Write a whole number from ${least} to ${most}.`);
}

export const NUMBER: Codec = {
  show: (value: number) => (value !== 0 && Math.abs(value) < 0.01 ? value.toExponential() : String(value)),
  read: readNumber,
  order: (value: number) => value,
};

export const YES_NO: Codec = {
  show: (value: boolean) => (value ? 'yes' : 'no'),
  read(text) {
    if (!/^(y|yes|true|1|n|no|false|0)$/i.test(text)) throw new Error('Write yes or no.');
    return /^[yt1]/i.test(text);
  },
  options: ['yes', 'no'],
};

export function choice(...options: string[]): Codec {
  return { ...TEXT, read: (text) => text.toLowerCase(), options };
}

/** Separated by commas. A name that has a comma of its own goes in double quotes. */
export const NAMES: Codec = {
  show: (names: string[]) =>
    names.map((name) => (/[,"]|^\s|\s$/.test(name) ? `"${name.replaceAll('"', '""')}"` : name)).join(', '),
  read: (text) =>
    Array.from(text.matchAll(/"((?:[^"]|"")*)"|[^,\s][^,]*/g), ([bare, quoted]) =>
      quoted === undefined ? bare.trim() : quoted.replaceAll('""', '"'),
    ),
};

const partsOf = (text: string, separator: string | RegExp): string[] =>
  text
    .split(separator)
    .map((part) => part.trim())
    .filter(Boolean);

export function readPositive(text: string, dimension: Dimension): number {
  const value = valueOf(readQuantity(text, dimension));
  if (value === 0) throw new Error(`${quote(text)} must be above zero.`);
  return value;
}

/** Separated by semicolons, or by commas that are not inside a number. */
export function readQuantities(text: string, dimension: Dimension): number[] {
  const parts = partsOf(text, /;|(?<!\d),|,(?!\d)/);
  if (parts.length === 0) throw new Error(`Write at least one ${dimension}.`);
  return parts.map((part) => valueOf(readQuantity(part, dimension)));
}

/** `0 1; 4 0`. */
export const MATRIX: Codec = {
  show: (rows: number[][]) => rows.map((row) => row.join(' ')).join('; '),
  read: (text) => partsOf(text, ';').map((row) => partsOf(row, /,?\s+/).map(readNumber)),
};

/** `0 b/s; 4 Mb/s`. Commas would clash with decimal commas. */
export const RATES: Codec = { show: (rates: string[]) => rates.join('; '), read: (text) => partsOf(text, ';') };

/** `base: 1 Mb/s; 2 Mb/s | extra: 0 b/s; 3 Mb/s`. */
export const LAYERS: Codec = {
  show: (layers: { class: string; rates: string[] }[]) =>
    layers.map((layer) => `${layer.class}: ${layer.rates.join('; ')}`).join(' | '),
  read: (text) =>
    partsOf(text, '|').map((layer) => {
      const colon = layer.lastIndexOf(':');
      if (colon < 0) throw new Error('Write each layer as "class: rate; rate", with | between layers.');
      return { class: layer.slice(0, colon).trim(), rates: RATES.read(layer.slice(colon + 1)) };
    }),
};
