import type { Dimensioning, Purchase, SizedLink } from '../../../src-core/design/dimension.ts';
import { countOf, formatCount, formatFigure, formatRate } from '../../../src-core/plan/format.ts';
import type { Plan } from '../../../src-core/plan/plan.ts';
import { table } from '../output.ts';
import { firstLines, section, someOf } from './sections.ts';

const DIGITS = 7;

/** Every link is listed, since the table is what gets ordered. The largest upgrades come first. */
export function dimensioningTables(plan: Plan, result: Dimensioning, showAll: boolean): string[] {
  const { ok, kind, total, step, sizes = [], survive } = result;
  const links = result.links.toSorted((first, second) => second.capacity / second.was - first.capacity / first.was);
  const upgrades = links.filter(({ was, capacity }) => capacity > was).length;
  const choice = step === undefined ? `from ${sizes.map(rate).join(', ')}` : `in steps of ${rate(step)}`;
  const scope = survive ? ', under any single link failure' : '';
  const verdict = ok
    ? `These capacities meet every target${scope}.`
    : 'No capacity meets every target; these meet the rest.';
  const priced = (cost?: Purchase): string[] => (total.cost ? [cost ? formatCount(cost.capacity) : ''] : []);
  const rows = [
    ...links.map((link) => [
      link.id,
      `${link.from} – ${link.to}`,
      ...cells(
        link,
        formatFigure({ value: link.capacity, kind }, () => needed(link)),
      ),
      ...priced(link.cost),
      link.decidedBy?.name ?? 'the smallest size',
    ]),
    ['Total', '', ...cells(total, formatFigure({ value: total.capacity, kind }, rate)), ...priced(total.cost), ''],
    ...(total.cost ? [['Cost', '', ...columns(total.cost).map(formatCount), '', '']] : []),
  ];
  const headings = [
    'Link',
    'Ends',
    '>Now',
    '>Needed',
    '>Peak-rate rule',
    '>50 % rule',
    ...(total.cost ? ['>Cost'] : []),
    'Decided by',
  ];
  return [
    `${plan.name}: ${verdict} ${countOf(upgrades, 'link')} of ${links.length} must grow.`,
    ...section(
      'What no capacity mends',
      firstLines(
        result.obstacles.map(({ name, why, remedy }) => `${name}: ${why} ${remedy}`),
        showAll,
      ),
    ),
    ...section(`Least capacities, ${choice}`, table(headings, rows)),
    ...section(
      'Demands that a failure cuts off',
      firstLines(
        result.cutOff.map(({ link, demands }) => `${link}: ${someOf(demands, showAll)}`),
        showAll,
      ),
    ),
  ];
}

function rate(value: number): string {
  return formatRate(value, DIGITS);
}

function columns({ was, capacity, peakRate, halfLoad }: Purchase): number[] {
  return [was, capacity, peakRate, halfLoad];
}

function cells(purchase: Purchase, capacity: string): string[] {
  return columns(purchase).map(rate).with(1, capacity);
}

function needed({ bundle, capacity }: SizedLink): string {
  return bundle ? `${bundle.count} × ${rate(bundle.size)}` : rate(capacity);
}
