import type { Optimization, Outcome } from '../../../src-core/design/optimize.ts';
import { portLabel } from '../../../src-core/network/explain.ts';
import { worstRatioFigure } from '../../../src-core/network/worst-ratio.ts';
import {
  formatCount,
  formatFigure,
  formatProbability,
  formatRatio,
  KIND_LEGEND,
} from '../../../src-core/plan/format.ts';
import type { Plan } from '../../../src-core/plan/plan.ts';
import { table } from '../output.ts';
import { firstOfTable, section } from './sections.ts';

export function optimizationTables(plan: Plan, result: Optimization, showAll: boolean): string[] {
  if (result.schedulers.length === 0)
    return [`${plan.name}: no queues that carry traffic share by weight, so there is nothing to tune.`];
  const outcome = (name: string, found: Outcome): string[] => [
    name,
    formatFigure(worstRatioFigure(found), formatRatio),
    formatCount(found.demandsMissed),
  ];
  const outcomes = [
    outcome('As planned', result.before),
    outcome('Best', result.after),
    outcome('Whole percentages', result.wholePercent),
  ];
  const rows = result.schedulers.flatMap(({ id, port, queues }) =>
    queues.map((queue) => [
      port ? `${id} at ${portLabel(port)}` : id,
      queue.id,
      `${queue.was} (${formatCount(queue.wasPercent)} %)`,
      String(queue.weight),
      `${queue.percent} %`,
      ...[queue.before, queue.after].flatMap(({ loss, ratio }) => [
        formatFigure(loss, formatProbability),
        formatFigure({ value: ratio, kind: loss.kind }, formatRatio),
      ]),
    ]),
  );
  const headings = [
    'Scheduler',
    'Queue',
    '>Weight was',
    '>Best',
    '>Whole',
    'Worst loss before',
    '>÷ budget',
    'Worst loss after',
    '>÷ budget',
  ];
  return [
    `${plan.name}: with the best weights, ${result.ok ? 'every target is met' : 'targets are still missed'}.`,
    '',
    ...table(['Weights', '>Worst loss ÷ budget', '>Demands missed'], outcomes),
    ...section('Weights', firstOfTable(headings, rows, showAll)),
    '',
    KIND_LEGEND,
  ];
}
