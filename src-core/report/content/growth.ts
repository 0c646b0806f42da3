import type { Growth } from '../../design/growth.ts';
import { roundDown } from '../../numeric/rounding.ts';
import { formatCount, formatPercent, KIND_NAMES } from '../../plan/format.ts';
import type { Plan } from '../../plan/plan.ts';
import { amount, figure, shown, tableOf, text } from '../columns.ts';
import { barChart } from '../drawing/charts.ts';
import { mapBlocks, type LinkMark } from '../drawing/map.ts';
import type { Block, Highlight, Report } from '../model.ts';
import { COLORS } from '../theme.ts';
import { FORMATS } from '../wording.ts';
import { assumptionsSection, sizeOf } from './assumptions.ts';
import { CHART_ROWS } from './charts.ts';
import { about, linkColumns } from './names.ts';
import { constraintColumns } from './sizing-parts.ts';

type GrownLink = Growth['links'][number];

/** Without a yearly rate, a link is due soon if it breaks within this factor. */
const SOON = 1.25;

export function growthReport(plan: Plan, result: Growth): Report {
  const { yearly, start, factor, kind, breaks, years, date } = result;
  const links = result.links.toSorted((first, second) => (first.factor ?? 1e300) - (second.factor ?? 1e300));
  const soon = yearly === undefined ? SOON : 1 + yearly;
  const soonText = yearly === undefined ? `within ${100 * (SOON - 1)} % of growth` : 'within a year';
  const markOf = (link: GrownLink): LinkMark =>
    link.factor === null
      ? { tone: 'idle' }
      : {
          tone: link.factor < 1 ? 'bad' : link.factor < soon ? 'warn' : 'good',
          text: factorText(link.factor),
          rank: -link.factor,
        };
  const marks = new Map(links.map((link) => [link.id, markOf(link)]));
  const counted = (tone: LinkMark['tone']): number => links.filter((link) => markOf(link).tone === tone).length;
  const table = tableOf('Growth', links, [
    ...linkColumns<GrownLink>(),
    figure('Factor', 'number', ({ factor, kind }) => (factor === null ? null : { value: factor, kind }), 'no limit'),
    yearly !== undefined && amount('Years', 'number', (link) => link.years, '–'),
    yearly !== undefined && start !== undefined && text('Upgrade by', (link) => link.date),
    ...constraintColumns<GrownLink>('First to break', ({ breaks }) => breaks, 'nothing'),
  ]);
  const highlights: Highlight[] = [
    {
      label: 'Growth factor',
      measure: 'number',
      value: factor === null ? 'No limit' : { value: factor, kind },
      note: breaks ? 'until the first target breaks' : 'nothing breaks',
    },
    ...(years === undefined
      ? []
      : [
          {
            label: 'Years left',
            measure: 'number',
            value: Number(years.toFixed(2)),
            note: date ? `until ${date}` : 'at this rate',
          } as const,
        ]),
    { label: 'Links overdue', measure: 'count', value: counted('bad'), note: `of ${formatCount(links.length)}` },
    { label: 'Links due soon', measure: 'count', value: counted('warn'), note: soonText },
  ];
  const remarks = [
    `The plan has ${sizeOf(plan)}. No link or node is down.`,
    `${result.class === undefined ? 'Every demand' : `Every demand of class ${result.class}`} grows by the same factor, in its number of flows.`,
    yearly !== undefined && `Growth is ${formatPercent(yearly)} a year${start ? `, from ${start}` : ''}.`,
    "A link's factor is that of its own queues, at the jitter that they see today.",
  ];
  const meanings = { bad: 'Overdue', warn: `Due ${soonText}`, good: 'Due later', idle: 'Never due' };
  return {
    title: 'Growth study',
    ...about(plan),
    verdict: verdictOf(result, soon),
    highlights,
    summary: factorChart(links),
    sections: [
      {
        title: 'Map',
        blocks: mapBlocks(
          plan,
          ({ id }) => marks.get(id)!,
          meanings,
          'A number is the factor by which traffic can grow before the link needs an upgrade.',
        ),
      },
      { title: 'When each link needs its upgrade', lead: 'The soonest comes first.', blocks: shown(table) },
      assumptionsSection(plan, { remarks }),
    ],
  };
}

/** Rounded down, so that it promises no more than was found. */
function factorText(factor: number): string {
  const parts = factor < 10 ? 100 : 1;
  return `× ${FORMATS.number(roundDown(factor * parts) / parts)}`;
}

function verdictOf({ class: grown, factor, breaks, date }: Growth, soon: number): Report['verdict'] {
  const subject = grown === undefined ? 'Traffic' : `Class ${grown}`;
  if (factor === null)
    return { tone: 'good', headline: `${subject} can grow without limit`, detail: 'Nothing breaks at any factor.' };
  const first = breaks ? `The first to break is ${breaks.name}. Just past the limit: ${breaks.why}` : '';
  if (factor < 1) {
    const cure =
      factor > 0
        ? `${subject} would have to shrink to ${formatPercent(factor)} of the plan's.`
        : 'Less of this traffic would not mend it.';
    return { tone: 'bad', headline: 'There is no room to grow', detail: `${cure} ${first}` };
  }
  const headline = `${subject} can grow by ${formatPercent(factor - 1)}${date ? `, until ${date}` : ''}`;
  return { tone: factor < soon ? 'warn' : 'good', headline, detail: first };
}

function factorChart(links: GrownLink[]): Block[] {
  const soonest = links.filter(({ factor }) => factor !== null).slice(0, CHART_ROWS);
  if (soonest.length === 0) return [];
  const drawing = barChart({
    measure: 'number',
    reach: 1,
    series: [{ text: 'Factor', color: COLORS.brand }],
    rows: soonest.map(({ id, factor, kind, date }) => ({
      name: id,
      values: [factor!],
      reading: [factorText(factor!), date, KIND_NAMES[kind]].filter(Boolean).join(', '),
      isFault: factor! < 1,
    })),
  });
  const caption = "The factor by which traffic can grow before each needs its upgrade. Today's traffic is 1.";
  return [{ type: 'drawing', title: 'The first links to fill', caption, drawing }];
}
