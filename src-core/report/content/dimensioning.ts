import type { Dimensioning, Purchase, SizedLink } from '../../design/dimension.ts';
import { countOf } from '../../plan/format.ts';
import type { Plan } from '../../plan/plan.ts';
import type { Kind } from '../../queueing/figure.ts';
import { amount, inSheet, shown, tableOf, text, type ColumnOf } from '../columns.ts';
import { barChart } from '../drawing/charts.ts';
import { mapBlocks, type LinkMark } from '../drawing/map.ts';
import type { Block, Highlight, Report, Section } from '../model.ts';
import { COLORS } from '../theme.ts';
import { FORMATS, listOf } from '../wording.ts';
import { assumptionsSection, sizeOf } from './assumptions.ts';
import { about, linkColumns } from './names.ts';
import { bundleColumn, catalogueSentence, constraintColumns, neededColumn, obstacleBlocks } from './sizing-parts.ts';

const FRONT_PAGE_ROWS = 8;
const RULES: [field: keyof Purchase, name: string][] = [
  ['was', 'Now'],
  ['capacity', 'Needed'],
  ['peakRate', 'Peak-rate rule'],
  ['halfLoad', '50 % load rule'],
];

export function dimensioningReport(plan: Plan, result: Dimensioning): Report {
  const { total, kind, obstacles, survive } = result;
  const links = result.links.toSorted((first, second) => second.capacity - second.was - (first.capacity - first.was));
  const highlights = RULES.map(([field, label]): Highlight => ({
    label,
    measure: 'rate',
    value: field === 'capacity' ? { value: total[field], kind } : total[field],
    note: total.cost ? `at a cost of ${FORMATS.money(total.cost[field])}` : `over ${countOf(links.length, 'link')}`,
  }));
  const remarks = [
    `The plan has ${sizeOf(plan)}.`,
    survive ? 'The capacities hold under every single link failure that leaves a route.' : 'No link or node is down.',
    'The capacities hold as a set, since each link sets the jitter downstream. No one of them can go a size down.',
    'The peak-rate rule buys the sum of all peaks, and the 50 % load rule twice the mean, from the same sizes.',
    total.cost !== undefined && 'Costs count only the links that have a price.',
  ];
  return {
    title: 'Dimensioning',
    ...about(plan),
    verdict: verdictOf(result),
    highlights,
    summary: [totalChart(total), ...changeBlocks(links, kind)],
    sections: [
      mapSection(plan, links),
      {
        title: 'Capacities',
        lead: `Each way, with the largest upgrade first. ${catalogueSentence(result)}`,
        blocks: linkBlocks(links, kind),
      },
      { title: 'Targets that are not met', blocks: [...obstacleBlocks(obstacles), ...cutOffBlocks(result)] },
      assumptionsSection(plan, { remarks }),
    ],
  };
}

function verdictOf({ ok, kind, links, total, obstacles, survive, cutOff }: Dimensioning): Report['verdict'] {
  const raised = links.filter(({ was, capacity }) => capacity > was).length;
  const lowered = links.filter(({ was, capacity }) => capacity < was).length;
  const sentences = [
    `More capacity goes on ${countOf(raised, 'link')}, and less is enough on ${countOf(lowered, 'link')}.`,
    survive && 'This holds under every single link failure that leaves a route.',
    cutOff.length > 0 && `Demands are cut off by the failure of ${countOf(cutOff.length, 'link')}.`,
    kind === 'estimate' ? 'The capacities rest on estimates.' : 'The capacities are proven to be enough.',
    !ok && `The first target that is not met is ${obstacles[0].name}. ${obstacles[0].why} ${obstacles[0].remedy}`,
  ];
  return {
    tone: !ok ? 'bad' : cutOff.length > 0 ? 'warn' : 'good',
    headline: ok
      ? `${FORMATS.rate(total.capacity)} in all meets every target`
      : `No capacity can meet ${countOf(obstacles.length, 'target')}`,
    detail: sentences.filter(Boolean).join(' '),
  };
}

function totalChart(total: Purchase): Block {
  const drawing = barChart({
    measure: 'rate',
    series: [{ text: 'Capacity', color: COLORS.pale }],
    rows: RULES.map(([field, name]) => ({
      name,
      values: [total[field]],
      reading: FORMATS.rate(total[field]),
      color: field === 'capacity' ? COLORS.brand : undefined,
    })),
  });
  const caption = 'What the targets need, beside what the plan has and what two rules of thumb would buy.';
  return { type: 'drawing', title: 'Capacity over all links', caption, drawing };
}

function changeBlocks(links: SizedLink[], kind: Kind): Block[] {
  const changed = links.filter(({ was, capacity }) => capacity !== was);
  const first = changed.slice(0, FRONT_PAGE_ROWS);
  const table = tableOf('Changes', first, [
    ...linkColumns<SizedLink>(),
    amount('Now', 'rate', ({ was }) => was),
    neededColumn(kind),
    bundleColumn(first),
  ]);
  const part = changed.length > first.length ? `: the first ${first.length} of ${countOf(changed.length, 'link')}` : '';
  return shown(table, { title: `What changes${part}`, isExcerpt: true });
}

function mapSection(plan: Plan, links: SizedLink[]): Section {
  const marks = new Map(
    links.map(({ id, was, capacity }): [string, LinkMark] => [
      id,
      {
        tone: capacity > was ? 'bad' : capacity === was ? 'good' : 'idle',
        text: FORMATS.rate(capacity),
        rank: capacity,
      },
    ]),
  );
  const meanings = { bad: 'Needs more', good: 'Stays as it is', idle: 'Less is enough' };
  return {
    title: 'Map',
    blocks: mapBlocks(plan, ({ id }) => marks.get(id)!, meanings, 'A rate is the capacity that the link needs.'),
  };
}

function linkBlocks(links: SizedLink[], kind: Kind): Block[] {
  const priced = links.filter(({ cost }) => cost);
  const capacities = tableOf('Capacities', links, [
    ...linkColumns<SizedLink>(),
    ...RULES.map(([field, name]): ColumnOf<SizedLink> =>
      field === 'capacity' ? neededColumn(kind) : amount(name, 'rate', (link) => link[field]),
    ),
    bundleColumn(links),
    inSheet(amount('Added', 'rate', ({ was, capacity }) => capacity - was)),
    ...constraintColumns<SizedLink>('Decided by', ({ decidedBy }) => decidedBy, 'the smallest size'),
  ]);
  const costs = tableOf('Costs', priced, [
    ...linkColumns<SizedLink>(),
    ...RULES.map(([field, name]): ColumnOf<SizedLink> => amount(name, 'money', ({ cost }) => cost![field])),
  ]);
  return [...shown(capacities, { pdfRows: 2000 }), ...shown(costs, { title: 'Costs' })];
}

function cutOffBlocks({ cutOff }: Dimensioning): Block[] {
  const table = tableOf(
    'Cut off',
    cutOff.flatMap(({ link, demands }) => demands.map((demand) => ({ link, demand }))),
    [text('Failed link', ({ link }) => link), text('Demand', ({ demand }) => demand)],
  );
  const excerpt = tableOf('Cut off', cutOff, [
    text('Failed link', ({ link }) => link),
    amount('Demands', 'count', ({ demands }) => demands.length),
    text('Which', ({ demands }) => listOf(demands, 8)),
  ]);
  return [
    ...shown(excerpt, { title: 'Demands that a failure cuts off', isExcerpt: true }),
    { type: 'sheet', make: () => table },
  ];
}
