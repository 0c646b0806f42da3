import { decidingLoss } from '../../network/results.ts';
import { earnedKind } from '../../network/kinds.ts';
import { withSettings } from '../../network/network.ts';
import { sumOf } from '../../numeric/lists.ts';
import { formatPercent, withKind } from '../../plan/format.ts';
import { weakestKind } from '../../queueing/figure.ts';
import { worstLoss } from '../../queueing/verdict.ts';
import { barChart, lossChart, lossCurveChart } from '../drawing/charts.ts';
import type { Block, Section } from '../model.ts';
import { SERIES_COUNT, seriesColor } from '../theme.ts';
import { cellText } from '../wording.ts';
import { type Findings, type QueueAt } from './findings.ts';

/** The most rows of a chart. */
export const CHART_ROWS = 12;
const CURVE_POINTS = 60;

export function chartsSection(findings: Findings): Section {
  const judged = findings.queues
    .filter(({ queue }) => queue.offered > 0 && queue.lossBudget !== null)
    .sort((first, second) => ratioOf(second) - ratioOf(first));
  const blocks = [...loadChart(findings), ...budgetChart(findings, judged), ...capacityCurve(findings, judged[0])];
  return { title: 'Charts', blocks };
}

function ratioOf({ queue }: QueueAt): number {
  return decidingLoss(queue).value! / queue.lossBudget!;
}

function loadChart({ ports, nameOf }: Findings): Block[] {
  const busiest = ports
    .filter(({ offered }) => offered > 0)
    .sort((first, second) => second.utilization - first.utilization)
    .slice(0, CHART_ROWS);
  if (busiest.length === 0) return [];
  const ids = [
    ...new Set(busiest.flatMap(({ queues }) => queues.flatMap(({ id, offered }) => (offered > 0 ? [id] : [])))),
  ];
  const groups = ids.length <= SERIES_COUNT ? ids.map((id) => [id]) : [ids];
  const drawing = barChart({
    measure: 'percent',
    isStacked: true,
    reach: 1,
    series: groups.map(([id], index) => ({ text: `Queue ${id}`, color: seriesColor(index) })),
    rows: busiest.map((port) => ({
      name: nameOf(port),
      values: groups.map(
        (group) => sumOf(port.queues, ({ id, offered }) => (group.includes(id) ? offered : 0)) / port.capacity,
      ),
      reading: formatPercent(port.utilization),
      isFault: !port.ok,
    })),
  });
  return [{ type: 'drawing', title: 'The busiest ports', caption: 'Mean load, as a share of capacity.', drawing }];
}

function budgetChart({ nameOf }: Findings, judged: QueueAt[]): Block[] {
  if (judged.length === 0) return [];
  const rows = judged.slice(0, CHART_ROWS).map(({ port, queue }) => ({
    name: `${nameOf(port)}, ${queue.id}`,
    loss: decidingLoss(queue).value!,
    budget: queue.lossBudget,
    reading: cellText(decidingLoss(queue), 'probability'),
    isFault: !queue.ok,
  }));
  const caption = 'The queues with the most loss for their budget. A dot to the left of its mark is within budget.';
  return [{ type: 'drawing', title: 'Loss against budget', caption, drawing: lossChart(rows) }];
}

function capacityCurve({ network, nameOf }: Findings, worst?: QueueAt): Block[] {
  if (!worst || worst.queue.buffer === null) return [];
  const { port, queue, at } = worst;
  const [least, most] = [
    Math.min(port.offered, 0.9 * port.capacity),
    Math.max(1.2 * port.capacity, 1.8 * port.offered),
  ];
  const capacities = Array.from(
    { length: CURVE_POINTS + 1 },
    (_, point) => least + ((most - least) * point) / CURVE_POINTS,
  );
  const points = [...capacities, port.capacity]
    .sort((first, second) => first - second)
    .map((capacity) => {
      const solver = network.solverFor(withSettings(network.solver(at[0]).task, { capacity }));
      const verdict = solver.verdict(at[1]);
      const kind = verdict.sourceLosses ? 'estimate' : earnedKind(network, ...at, verdict.loss);
      return { capacity, loss: worstLoss(verdict), kind };
    });
  const drawing = lossCurveChart({
    name: withKind('Loss', points.map(({ kind }) => kind).reduce(weakestKind)),
    points: points.map(({ capacity, loss }) => [capacity, loss]),
    budget: queue.lossBudget!,
    now: port.capacity,
  });
  const caption = `The loss in queue ${queue.id} of ${nameOf(port)} at other capacities, with the traffic and jitter that reach it today.`;
  return [{ type: 'drawing', title: 'What capacity buys', caption, drawing }];
}
