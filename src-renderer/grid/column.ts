import { formatFigure } from '../../src-core/plan/format.ts';
import { valueOrInfinity, type Figure } from '../../src-core/queueing/figure.ts';
import { explainFigure } from '../parts/words.ts';
import { SEVERITY, type Status } from '../results/status.ts';

export interface Column<Row> {
  label: string;
  /** The least width in pixels. Spare room is shared in proportion. */
  width: number;
  text: (row: Row) => string;
  /** Shown in place of the text, which is still what is edited and copied. */
  brief?: (row: Row) => string | undefined;
  /** What it sorts by, if not its text. Rows without a value come last. */
  order?: (row: Row) => number | undefined;
  isNumber?: boolean;
  /** Worked out by a solver, and so able to go stale. */
  isResult?: boolean;
  help?: string;
  title?: (row: Row) => string | undefined;
  status?: (row: Row) => Status | undefined;
  /** What an empty cell stands for. */
  placeholder?: (row: Row) => string | undefined;
  /** What is wrong with the saved value. */
  problem?: (row: Row) => string | undefined;
  editor?: Editor<Row>;
}

export interface Editor<Row> {
  applies?: (row: Row) => boolean;
  options?: () => string[] | undefined;
  /** Rejects with why the text is refused. */
  save: (rows: Row[], text: string) => Promise<void>;
}

export function textColumn<Row>(label: string, width: number, text: (row: Row) => string): Column<Row> {
  return { label, width, text };
}

export function numberColumn<Row>(
  label: string,
  width: number,
  value: (row: Row) => number | null | undefined,
  format: (value: number) => string,
  more: Partial<Column<Row>> = {},
): Column<Row> {
  const order = (row: Row): number | undefined => value(row) ?? undefined;
  const text = (row: Row): string => (order(row) === undefined ? '' : format(order(row)!));
  return { label, width, order, text, isNumber: true, ...more };
}

export function figureColumn<Row>(
  label: string,
  figure: (row: Row) => Figure | undefined,
  format: (value: number) => string,
  more: Partial<Column<Row>> = {},
): Column<Row> {
  const read =
    <Value>(from: (figure: Figure) => Value) =>
    (row: Row): Value | undefined => {
      const found = figure(row);
      return found && from(found);
    };
  const text = read((found) => formatFigure(found, format));
  return {
    label,
    width: 98,
    text: (row) => text(row) ?? '',
    order: read(valueOrInfinity),
    title: read(explainFigure),
    isNumber: true,
    isResult: true,
    ...more,
  };
}

export function statusColumn<Row>(
  label: string,
  status: (row: Row) => Status | undefined,
  more: Partial<Column<Row>> = {},
): Column<Row> {
  return {
    label,
    width: 116,
    status,
    text: (row) => status(row)?.label ?? '',
    order: (row) => SEVERITY[status(row)?.tone ?? 'idle'],
    isResult: true,
    ...more,
  };
}
