import type { Progress } from '../../network/results.ts';
import { tableOf, text } from '../columns.ts';
import type { Block, Cell, Column, Measure, Report, Table } from '../model.ts';
import { KIND_NAMES } from '../../plan/format.ts';
import { legible } from '../wording.ts';
import type { Imprint, SheetOptions } from './types.ts';

/** A table as a spreadsheet holds it: bare numbers, units in the headings, and each figure's kind beside it. */
export interface Sheet {
  name: string;
  columns: { heading: string; measure: Measure }[];
  size: number;
  row(index: number): SheetCell[];
}

export type SheetCell = string | number | null;

const UNITS: Partial<Record<Measure, [name: string, size: number]>> = {
  rate: ['Mb/s', 1e6],
  size: ['B', 8],
  time: ['ms', 1e-3],
  percent: ['%', 0.01],
};

/** Spreadsheets take a smaller number for text, or for 0. */
const SMALLEST_NUMBER = 1e-307;
const ROWS_BETWEEN_REPORTS = 50;

export function* sheetsOf(report: Report, options: SheetOptions): Generator<Sheet> {
  yield summarySheet(report, options);
  const remarks: [topic: string, note: string][] = [];
  const sections = [{ title: 'Summary', blocks: report.summary, lead: undefined }, ...report.sections];
  for (const { title, lead, blocks } of sections) {
    if (lead !== undefined) remarks.push([title, lead]);
    for (const block of blocks) {
      if (block.type === 'notes') for (const note of block.notes) remarks.push([block.title, note]);
      const table = tableIn(block);
      if (table && table.size > 0) yield flattened(table, options.onProgress);
    }
  }
  yield flattened(tableOf('Notes', remarks, [text('Topic', ([topic]) => topic), text('Note', ([, note]) => note)]));
}

function tableIn(block: Block): Table | undefined {
  if (block.type === 'sheet') return block.make();
  return block.type === 'table' && !block.isExcerpt ? block.table : undefined;
}

function summarySheet({ title, subject, description, verdict, highlights }: Report, imprint: Imprint): Sheet {
  const said = (item: string, words: string): SheetCell[] => [item, null, null, null, legible(words)];
  const rows = [
    said('Report', title),
    said('Plan', subject),
    ...(description ? [said('Description', description)] : []),
    said('Verdict', verdict.headline),
    said('Finding', verdict.detail),
    ...highlights.map(({ label, measure, value, note }): SheetCell[] => [
      legible(label),
      valueOf(value, measure),
      UNITS[measure]?.[0] ?? null,
      kindOf(value),
      legible(note),
    ]),
    said('Date', imprint.date),
    said('Made by', imprint.producer),
  ];
  const columns = ['Item', 'Value', 'Unit', 'Kind', 'Text'].map((heading) => ({
    heading,
    measure: heading === 'Value' ? ('number' as const) : ('text' as const),
  }));
  return { name: 'Summary', columns, size: rows.length, row: (index) => rows[index] };
}

function flattened(table: Table, onProgress?: Progress): Sheet {
  const parts = table.columns.map(partsOf);
  return {
    name: table.name,
    columns: parts.flat(),
    size: table.size,
    row(index) {
      if (index % ROWS_BETWEEN_REPORTS === 0) onProgress?.(index / table.size, `Writing ${table.name.toLowerCase()}`);
      const row: SheetCell[] = [];
      parts.forEach((ofColumn, column) => {
        const cell = ofColumn.length > 0 ? table.cell(index, column) : null;
        for (const { read } of ofColumn) row.push(read(cell));
      });
      return row;
    },
  };
}

function partsOf(column: Column): (Sheet['columns'][number] & { read(cell: Cell): SheetCell })[] {
  const { measure, isFigure, only } = column;
  if (only === 'page') return [];
  const [name, unit] = [legible(column.heading), UNITS[measure]?.[0]];
  const value = { heading: unit ? `${name} (${unit})` : name, measure, read: (cell: Cell) => valueOf(cell, measure) };
  const kind = { heading: `${name} kind`, measure: 'text', read: kindOf } as const;
  const method = { heading: `${name} method`, measure: 'text', read: methodOf } as const;
  return isFigure ? [value, kind, ...(measure === 'probability' ? [method] : [])] : [value];
}

function valueOf(cell: Cell, measure: Measure): SheetCell {
  const value = typeof cell === 'object' && cell !== null ? ('tone' in cell ? cell.text : cell.value) : cell;
  if (typeof value !== 'number') return value === null ? null : legible(value);
  if (!Number.isFinite(value)) return null;
  if (value > 0 && value < SMALLEST_NUMBER) return SMALLEST_NUMBER;
  const size = UNITS[measure]?.[1];
  return size === undefined ? value : Number((value / size).toPrecision(15));
}

function kindOf(cell: Cell): SheetCell {
  if (typeof cell !== 'object' || cell === null || !('kind' in cell)) return null;
  return cell.value === null ? 'no value' : KIND_NAMES[cell.kind];
}

function methodOf(cell: Cell): SheetCell {
  return typeof cell === 'object' && cell !== null && 'method' in cell ? (cell.method ?? null) : null;
}
