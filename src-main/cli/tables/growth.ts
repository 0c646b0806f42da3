import type { Growth } from '../../../src-core/design/growth.ts';
import { formatFigure, withKind } from '../../../src-core/plan/format.ts';
import type { Plan } from '../../../src-core/plan/plan.ts';
import { firstOfTable, section } from './sections.ts';

export function growthTables(plan: Plan, result: Growth, showAll: boolean): string[] {
  const { factor, kind, breaks, date, yearly } = result;
  const traffic = result.class === undefined ? 'traffic' : `class ${result.class}`;
  if (factor === null) return [`${plan.name}: no growth of ${traffic} breaks a target.`];
  const verdict =
    factor >= 1
      ? `${traffic} can grow by a factor of ${withKind(String(factor), kind)}${date ? `, which it reaches on ${date}` : ''}.`
      : factor > 0
        ? `a target is already broken. It holds with ${traffic} at ${factor} of ${withKind("today's", kind)}.`
        : `a target is broken however little ${traffic} there is.`;
  const rows = result.links
    .filter((link) => showAll || link.factor !== null)
    .sort((first, second) => (first.factor ?? Number.MAX_VALUE) - (second.factor ?? Number.MAX_VALUE))
    .map((link) => [
      link.id,
      link.factor === null
        ? 'no limit'
        : formatFigure({ value: link.factor, kind: link.kind }, (value) => value.toFixed(3)),
      ...(yearly === undefined ? [] : [link.factor !== null && link.factor < 1 ? 'overdue' : (link.date ?? 'never')]),
      link.breaks?.name ?? '',
    ]);
  return [
    `${plan.name}: ${verdict}`,
    ...(breaks ? [`First to break: ${breaks.name}. ${breaks.why}`] : []),
    ...section(
      'Links, soonest first',
      firstOfTable(
        ['Link', '>Factor', ...(yearly === undefined ? [] : ['Upgrade by']), 'First to break'],
        rows,
        showAll,
      ),
    ),
  ];
}
