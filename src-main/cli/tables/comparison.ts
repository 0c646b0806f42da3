import { decidingLoss } from '../../../src-core/network/results.ts';
import type { ClassAtPort, Comparison } from '../../../src-core/design/compare.ts';
import { portLabel } from '../../../src-core/network/explain.ts';
import { maxOf } from '../../../src-core/numeric/lists.ts';
import {
  formatCount,
  formatFigure,
  formatProbability,
  formatTime,
  KIND_LEGEND,
} from '../../../src-core/plan/format.ts';
import type { Figure } from '../../../src-core/queueing/figure.ts';
import { table } from '../output.ts';
import { firstOfTable, firstRows, section } from './sections.ts';

const ABSENT = '–';

export function comparisonTables(
  { plans, differences, unmatched, classes, ports }: Comparison,
  showAll: boolean,
): string[] {
  const names = plans.map(({ name }) => name);
  const inputRows = differences.map(({ list, id, field, values }) => [
    list,
    id,
    field,
    ...values.map((value) => value ?? ABSENT),
  ]);
  const unmatchedRows = unmatched.map(({ list, id, present }) => [
    list,
    id,
    ...present.map((isThere) => (isThere ? 'yes' : ABSENT)),
  ]);
  const classRows = classes.flatMap(({ id, values }) => [
    [id, 'demands missed', ...values.map((value) => (value ? `${value.missed} of ${value.demands}` : ABSENT))],
    ['', 'worst loss', ...values.map((value) => shown(value?.loss, formatProbability))],
    ['', 'worst delay', ...values.map((value) => shown(value?.delay, formatTime))],
    ['', 'worst jitter', ...values.map((value) => shown(value?.jitter, formatTime))],
  ]);
  const changed = ports
    .flatMap((port) => port.classes.map((each) => ({ port, ...each })))
    .filter(({ values }) => new Set(values.map((value) => JSON.stringify(value))).size > 1)
    .sort((first, second) => strain(second.values) - strain(first.values));
  const portTable = (items: typeof changed): string[] =>
    table(
      ['Port', 'Class', 'Figure', ...names],
      items.flatMap(({ port, id, values }) => [
        [
          portLabel(port),
          id,
          'loss',
          ...values.map(
            (value) => shown(value && decidingLoss(value), formatProbability) + (value?.ok === false ? ' (over)' : ''),
          ),
        ],
        ['', '', 'longest wait', ...values.map((value) => shown(value?.maxDelay, formatTime))],
        ['', '', 'admissible', ...values.map(admissible)],
      ]),
    );
  return [
    ...plans.map(({ name, ok, summary }) => `${name}: ${ok ? 'OK' : 'NOT OK'}. ${summary}`),
    ...(inputRows.length + unmatchedRows.length === 0 ? ['', 'The inputs are the same.'] : []),
    ...section(
      'Inputs that differ, weights first',
      firstOfTable(['List', 'Id', 'Field', ...names], inputRows, showAll),
    ),
    ...section('Not in every plan', firstOfTable(['List', 'Id', ...names], unmatchedRows, showAll)),
    ...section('Classes, end to end', table(['Class', 'Figure', ...names], classRows)),
    ...section('Ports that differ, nearest to their budget first', firstRows(changed, showAll, portTable)),
    '',
    KIND_LEGEND,
  ];
}

function shown(figure: Figure | null | undefined, format: (value: number) => string): string {
  return figure ? formatFigure(figure, format) : ABSENT;
}

function admissible(value: ClassAtPort | null): string {
  return (
    Object.entries(value?.admissible ?? {})
      .map(([source, flows]) => `${source} ${formatFigure({ value: flows, kind: value!.admissibleKind }, formatCount)}`)
      .join(', ') || ABSENT
  );
}

function strain(values: (ClassAtPort | null)[]): number {
  return maxOf(values, (value) => (value ? (decidingLoss(value).value ?? 0) / (value.lossBudget ?? 1) : 0));
}
