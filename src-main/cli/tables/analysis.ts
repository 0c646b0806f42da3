import { portLabel, summarize } from '../../../src-core/network/explain.ts';
import {
  jitterInOf,
  tightestFirst,
  type Analysis,
  type DemandResult,
  type PortResult,
  type QueueResult,
} from '../../../src-core/network/results.ts';
import {
  formatCount,
  formatFigure,
  formatPercent,
  formatProbability,
  formatRate,
  formatTime,
  KIND_LEGEND,
} from '../../../src-core/plan/format.ts';
import type { Demand, Plan } from '../../../src-core/plan/plan.ts';
import { strainOf } from '../../../src-core/report/content/strain.ts';
import { table } from '../output.ts';
import { firstLines, firstRows, section } from './sections.ts';

/** The verdict, then what is wrong and why, then the ports and demands with the tightest first. */
export function analysisTables(plan: Plan, analysis: Analysis, showAll: boolean): string[] {
  const ports = analysis.ports.filter((port) => showAll || port.offered > 0).sort(tightestFirst);
  const demands = analysis.demands
    .map((result, index) => ({ result, demand: plan.demands[index], strain: strainOf(plan.demands[index], result) }))
    .sort((first, second) => second.strain - first.strain);
  const portFaults = ports.flatMap((port) =>
    port.queues.flatMap(({ id, why }) => (why ? [`${portLabel(port)} (${port.link}), queue ${id}: ${why}`] : [])),
  );
  const demandFaults = demands.flatMap(({ result: { id, why } }) => (why ? [`${id}: ${why}`] : []));
  return [
    `${plan.name}: ${analysis.ok ? 'OK' : 'NOT OK'}. ${summarize(analysis)}`,
    ...section('Queues over budget', firstLines(portFaults, showAll)),
    ...section('Demands that miss a target', firstLines(demandFaults, showAll)),
    ...section('Ports, least headroom first', firstRows(ports, showAll, portTable)),
    ...section('Demands, nearest to a target first', firstRows(demands, showAll, demandTable)),
    '',
    KIND_LEGEND,
  ];
}

function portTable(ports: PortResult[]): string[] {
  const headings = [
    'Port',
    '>Capacity',
    '>Load',
    '>Headroom',
    'Queue',
    'Loss',
    '>Budget',
    'Jitter in',
    'Longest wait',
    'Likely wait',
    'Flows / admissible',
  ];
  const rows = ports.flatMap((port) => {
    const headroom = port.failed
      ? 'down'
      : formatFigure({ value: port.headroom, kind: port.headroomKind }, formatPercent);
    const about = [portLabel(port), formatRate(port.capacity), formatPercent(port.utilization), headroom];
    return port.queues.map((queue, position) => [
      ...about.map((cell) => (position === 0 ? cell : '')),
      queue.ok ? queue.id : `${queue.id} (over)`,
      lossOf(queue),
      queue.lossBudget === null ? 'none' : formatProbability(queue.lossBudget),
      queue.jitterIn === null ? 'no limit' : formatFigure(jitterInOf(queue), formatTime),
      formatFigure(queue.maxDelay, formatTime),
      formatFigure(queue.likelyDelay, formatTime),
      Object.entries(queue.admissible)
        .map(
          ([source, most]) =>
            `${source} ${formatCount(queue.flows[source])} / ${formatFigure({ value: most, kind: queue.admissibleKind }, formatCount)}`,
        )
        .join(', '),
    ]);
  });
  return table(headings, rows);
}

function lossOf({ loss, worstSource }: QueueResult): string {
  const own = worstSource ? `, ${worstSource.source} ${formatFigure(worstSource.loss, formatProbability)}` : '';
  return formatFigure(loss, formatProbability) + own;
}

function demandTable(demands: { demand: Demand; result: DemandResult }[]): string[] {
  const rows = demands.map(({ demand, result }) => [
    demand.id,
    portLabel(demand),
    demand.classes.map(({ id }) => id).join(', '),
    formatFigure(result.loss, formatProbability),
    formatFigure(result.delay, formatTime),
    formatFigure(result.jitter, formatTime),
    result.ok ? 'ok' : result.routed ? 'misses' : 'no route',
  ]);
  return table(['Demand', 'Ends', 'Class', 'Loss', 'Delay', 'Jitter', 'Verdict'], rows);
}
