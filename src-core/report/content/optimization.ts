import type { Optimization, Outcome } from '../../design/optimize.ts';
import { countOf, formatCount } from '../../plan/format.ts';
import type { Plan } from '../../plan/plan.ts';
import { amount, figure, passOrFail, shared, shown, status, tableOf, text } from '../columns.ts';
import { lossChart } from '../drawing/charts.ts';
import type { Block, Highlight, KindedValue, Report } from '../model.ts';
import { cellText } from '../wording.ts';
import { assumptionsSection, sizeOf } from './assumptions.ts';
import { CHART_ROWS } from './charts.ts';
import { about, portNamer } from './names.ts';

const FRONT_PAGE_ROWS = 12;

export function optimizationReport(plan: Plan, result: Optimization): Report {
  const { before, after, wholePercent, schedulers } = result;
  const nameOf = portNamer(plan);
  const rows = schedulers.flatMap((scheduler) => {
    const place = scheduler.port ? `${scheduler.id} at ${nameOf(scheduler.port)}` : scheduler.id;
    return scheduler.queues.map((queue) => ({ scheduler, place, queue }));
  });
  const weights = tableOf(
    'Weights',
    rows,
    [
      shared(text('Scheduler', ({ place }) => place)),
      text('Queue', ({ queue }) => queue.id),
      amount('Weight now', 'number', ({ queue }) => queue.was),
      amount('Share now', 'percent', ({ queue }) => queue.wasPercent / 100),
      amount('Best weight', 'number', ({ queue }) => queue.weight),
      amount('Whole percent', 'count', ({ queue }) => queue.percent),
      figure('Loss now', 'probability', ({ queue }) => queue.before.loss),
      figure('Loss with the best', 'probability', ({ queue }) => queue.after.loss),
    ],
    ({ scheduler }) => scheduler,
  );
  const named: [string, Outcome][] = [
    ['Weights now', before],
    ['Best weights', after],
    ['Whole percentages', wholePercent],
  ];
  const outcomes = tableOf('Outcomes', named, [
    text('With', ([name]) => name),
    figure('Worst loss ÷ budget', 'number', ([, outcome]) => ratioOf(outcome)),
    amount('Demands missing a target', 'count', ([, { demandsMissed }]) => demandsMissed),
    status(([, { ok }]) => passOrFail(ok, 'misses')),
  ]);
  const changed = rows.filter(({ queue }) => queue.weight !== queue.was).length;
  const highlights: Highlight[] = [
    { label: 'Worst loss ÷ budget now', measure: 'number', value: ratioOf(before), note: 'over all queues' },
    { label: 'With the best weights', measure: 'number', value: ratioOf(after), note: 'up to 1 is within budget' },
    {
      label: 'Demands missing a target',
      measure: 'count',
      value: after.demandsMissed,
      note: `${formatCount(before.demandsMissed)} before`,
    },
    { label: 'Weights to change', measure: 'count', value: changed, note: `of ${formatCount(rows.length)}` },
  ];
  const points = rows
    .toSorted((first, second) => second.queue.before.ratio - first.queue.before.ratio)
    .slice(0, CHART_ROWS / 2)
    .flatMap(({ place, queue }) =>
      (['before', 'after'] as const).map((when) => {
        const { loss, ratio } = queue[when];
        const reading = cellText(loss, 'probability');
        return {
          name: `${place}, ${queue.id}, ${when}`,
          loss: loss.value ?? 1,
          budget: null,
          reading,
          isFault: ratio > 1,
        };
      }),
    );
  const caption = 'Routers take the whole percentages. Each loss is at the port where it is worst for its budget.';
  const isShort = rows.length <= FRONT_PAGE_ROWS;
  const chart: Block[] =
    points.length > 0
      ? [
          {
            type: 'drawing',
            caption: 'The queues that were worst off, each at its worst port.',
            drawing: lossChart(points),
          },
        ]
      : [];
  const remarks = [
    `The plan has ${sizeOf(plan)}.`,
    'The search lowers the worst ratio of loss to budget, and keeps the delay and jitter targets that are met.',
  ];
  return {
    title: 'Scheduler weights',
    ...about(plan),
    verdict: verdictOf(result, changed, rows.length),
    highlights,
    summary: [
      ...shown(outcomes, { title: 'Outcome' }),
      ...(isShort ? shown(weights, { title: 'Weights', caption }) : []),
    ],
    sections: [
      { title: 'Weights', blocks: isShort ? [] : shown(weights, { caption }) },
      { title: 'Loss before and after', blocks: chart },
      assumptionsSection(plan, {
        remarks,
        methods: rows.flatMap(({ queue }) => [queue.before.loss.method, queue.after.loss.method]),
      }),
    ],
  };
}

function ratioOf({ worstRatio, worstRatioKind }: Outcome): KindedValue {
  return { value: Number.isFinite(worstRatio) ? worstRatio : null, kind: worstRatioKind };
}

function verdictOf(
  { before, after, wholePercent }: Optimization,
  changed: number,
  weighted: number,
): Report['verdict'] {
  const sentences = [
    weighted === 0
      ? 'No queue that carries traffic shares its priority with another, so there is nothing to tune.'
      : changed === 0
        ? 'No better weights were found than those in the plan.'
        : `The best weights differ at ${countOf(changed, 'queue')}.`,
    !after.ok && `Targets are still missed by ${countOf(after.demandsMissed, 'demand')}.`,
    after.ok && !wholePercent.ok && 'Rounded to whole percentages, they miss a target.',
  ];
  const headline = !after.ok
    ? 'Weights alone do not meet every target'
    : before.ok
      ? `Every target is met${changed > 0 ? ', and new weights add margin' : ''}`
      : 'New weights meet every target';
  return {
    tone: !after.ok ? 'bad' : wholePercent.ok ? 'good' : 'warn',
    headline,
    detail: sentences.filter(Boolean).join(' '),
  };
}
