import type { DimensionOptions } from '../../design/dimension.ts';
import { SolutionCache } from '../../network/cache.ts';
import { summarize } from '../../network/explain.ts';
import { Network } from '../../network/network.ts';
import { decidingLoss, type Progress } from '../../network/results.ts';
import { sumOf } from '../../numeric/lists.ts';
import { countOf, formatCount } from '../../plan/format.ts';
import type { Plan } from '../../plan/plan.ts';
import { refuse } from '../../plan/problems.ts';
import { amount, notes, shown, tableOf } from '../columns.ts';
import type { Block, Highlight, Report, Section, Table } from '../model.ts';
import { capitalized, FORMATS, listOf } from '../wording.ts';
import { admissionSection } from './admission.ts';
import { assumptionsSection, sizeOf } from './assumptions.ts';
import { chartsSection } from './charts.ts';
import { classBlocks, demandsSection } from './demands.ts';
import { Findings, headroomOf } from './findings.ts';
import { about, linkColumns } from './names.ts';
import { mapSection, portsSection, tightestPorts } from './ports.ts';
import { bundleColumn, catalogueSentence, constraintColumns, neededColumn, obstacleBlocks } from './sizing-parts.ts';
import { findUpgrades, type Order, type Upgrade } from './upgrades.ts';

/** `step` or `sizes` say what is on sale, as for `dimension`. */
export type CapacityReportOptions = Omit<DimensionOptions, 'survive'>;

const FRONT_PAGE_ROWS = 5;
const FRONT_PAGE_WARNINGS = 2;

/** Analyses the plan, and finds the links to upgrade if anything is over budget or off target. */
export function capacityReport(plan: Plan, options: CapacityReportOptions = {}): Report {
  const { step, sizes, stateBudget, cache = new SolutionCache(), onProgress } = options;
  if (sizes && step !== undefined) refuse('sizes', 'give either a step or sizes, not both.');
  const phase =
    (start: number, end: number): Progress =>
    (done, activity) =>
      onProgress?.(start + (end - start) * done, activity);
  const network = new Network(plan, { stateBudget, cache });
  const findings = new Findings(network, { onProgress: phase(0, 0.5) });
  const { analysis, queues } = findings;
  const isSound = analysis.ok && analysis.ports.every(({ ok }) => ok);
  const order = isSound
    ? undefined
    : findUpgrades(plan, { step, sizes, stateBudget, cache, onProgress: phase(0.5, 0.9) });
  // Among equal upgrades, the link that is worst off comes first.
  const urgency = new Map(findings.ports.map(({ link }, position): [string, number] => [link, position]).reverse());
  order?.upgrades.sort((a, b) => addedBy([b]) - addedBy([a]) || urgency.get(a.id)! - urgency.get(b.id)!);
  onProgress?.(0.9, 'Laying out the report');
  const remarks = [
    `The network is intact, with no link or node down: ${sizeOf(plan)}.`,
    `Exact methods are used only for models of at most ${countOf(network.stateBudget, 'state')}.`,
    ...analysis.warnings,
  ];
  return {
    title: 'Capacity report',
    ...about(plan),
    verdict: verdictOf(findings, order),
    highlights: highlightsOf(findings, order),
    summary: [
      ...(order ? orderExcerpt(order) : tightestPorts(findings, FRONT_PAGE_ROWS)),
      ...classBlocks(findings, FRONT_PAGE_ROWS + 1),
      ...cautions(findings),
    ],
    sections: [
      mapSection(findings),
      upgradesSection(order),
      portsSection(findings),
      demandsSection(findings),
      admissionSection(findings),
      chartsSection(findings),
      assumptionsSection(plan, { remarks, methods: queues.map(({ queue }) => queue.loss.method) }),
    ],
  };
}

function verdictOf({ analysis }: Findings, order?: Order): Report['verdict'] {
  const found = summarize(analysis);
  if (analysis.demands.length === 0) return { tone: 'idle', headline: 'There is no traffic to judge', detail: found };
  if (!order) return { tone: 'good', headline: 'Every target is met', detail: `${found} No link needs an upgrade.` };
  const { upgrades, obstacles } = order;
  const links = countOf(upgrades.length, 'link');
  const gain =
    obstacles.length > 0 ? 'all that capacity can' : analysis.ok ? 'every queue within its budget' : 'every target';
  const verb = obstacles.length > 0 ? 'mends' : analysis.ok ? 'brings' : 'meets';
  const sentences = [
    found,
    upgrades.length > 0 && `Adding ${FORMATS.rate(addedBy(upgrades))} on ${links} ${verb} ${gain}.`,
    obstacles.length > 0 && `No capacity can meet ${countOf(obstacles.length, 'target')}; see “Links to upgrade”.`,
  ];
  const opening = analysis.ok ? 'Targets are met, but' : 'Targets are missed:';
  const need =
    upgrades.length > 0 ? `${links} ${upgrades.length === 1 ? 'needs' : 'need'} more capacity` : 'capacity cannot help';
  return {
    tone: analysis.ok ? 'warn' : 'bad',
    headline: `${opening} ${need}`,
    detail: sentences.filter(Boolean).join(' '),
  };
}

function addedBy(upgrades: Upgrade[]): number {
  return sumOf(upgrades, ({ was, capacity }) => capacity - was);
}

function highlightsOf(findings: Findings, order?: Order): Highlight[] {
  const { analysis, ports } = findings;
  const upgrades = order?.upgrades ?? [];
  const costs = upgrades.flatMap(({ addedCost }) => addedCost ?? []);
  const priced = costs.length < upgrades.length ? ` for the ${formatCount(costs.length)} with a price` : '';
  const cost = costs.length > 0 ? `, at a cost of ${FORMATS.money(sumOf(costs, Number))}${priced}` : '';
  const tally = (label: string, items: { ok: boolean }[]): Highlight => ({
    label,
    measure: 'count',
    value: items.filter(({ ok }) => ok).length,
    note: `of ${formatCount(items.length)}`,
  });
  return [
    tally('Demands on target', analysis.demands),
    tally('Ports within budget', ports),
    strainHighlight(findings),
    {
      label: 'Capacity to add',
      measure: 'rate',
      value: order && upgrades.length > 0 ? { value: addedBy(upgrades), kind: order.kind } : 'None',
      note:
        upgrades.length > 0
          ? `on ${countOf(upgrades.length, 'link')}${cost}`
          : order
            ? 'more would not help'
            : 'for this traffic',
    },
  ];
}

/** Headroom says little once a port is offered more than it can carry. */
function strainHighlight(findings: Findings): Highlight {
  const busy = findings.ports.filter(({ offered }) => offered > 0);
  if (busy.length === 0)
    return { label: 'Least headroom', measure: 'percent', value: null, note: 'every port is idle' };
  const busiest = busy.reduce((first, second) => (second.utilization > first.utilization ? second : first));
  return busiest.utilization >= 1
    ? { label: 'Highest load', measure: 'percent', value: busiest.utilization, note: findings.nameOf(busiest) }
    : {
        label: 'Least headroom',
        measure: 'percent',
        value: headroomOf(busy[0]),
        note: findings.nameOf(busy[0]),
      };
}

/** What whoever signs must know before trusting the verdict. */
function cautions({ network, analysis, queues }: Findings): Block[] {
  const busy = queues.filter(({ queue }) => queue.offered > 0);
  const estimates = busy.filter(({ queue }) => decidingLoss(queue).kind === 'estimate').length;
  const carried = new Set(network.plan.demands.flatMap(({ classes }) => classes));
  const untargeted = [...carried].filter(
    ({ maxLoss, maxHopLoss, maxDelay, maxJitter }) => (maxLoss ?? maxHopLoss ?? maxDelay ?? maxJitter) === undefined,
  );
  const inUse = `${formatCount(estimates)} of the ${countOf(busy.length, 'queue')} in use`;
  return notes('How far to trust it', [
    busy.length > 0 &&
      (estimates > 0
        ? `The loss is an estimate at ${inUse}${estimates < busy.length ? ', and exact or a bound at the rest' : ''}.`
        : 'The loss of every queue in use is exact or an upper bound.'),
    untargeted.length > 0 && `No target is set for class ${listOf(untargeted.map(({ id }) => id))}.`,
    ...analysis.warnings.slice(0, FRONT_PAGE_WARNINGS),
    analysis.warnings.length > FRONT_PAGE_WARNINGS &&
      `All ${analysis.warnings.length} warnings are under “Assumptions”.`,
    busy.length > 0 && 'The figures are for the traffic in the plan, with no failure and no growth.',
  ]);
}

function upgradeTable({ upgrades, kind }: Pick<Order, 'upgrades' | 'kind'>, isBrief: boolean): Table {
  const decider = ({ decidedBy }: Upgrade): Upgrade['decidedBy'] => decidedBy;
  return tableOf('Upgrades', upgrades, [
    ...linkColumns<Upgrade>(),
    amount('Now', 'rate', ({ was }) => was),
    neededColumn(kind),
    bundleColumn(upgrades),
    amount('Added', 'rate', ({ was, capacity }) => capacity - was),
    upgrades.some(({ addedCost }) => addedCost !== undefined) &&
      amount('Added cost', 'money', ({ addedCost }) => addedCost, '–'),
    ...(isBrief ? [] : constraintColumns('Decided by', decider, 'the smallest size')),
  ]);
}

function orderExcerpt({ upgrades, kind, obstacles }: Order): Block[] {
  const title =
    upgrades.length > FRONT_PAGE_ROWS
      ? `What to order: the ${FRONT_PAGE_ROWS} largest of ${formatCount(upgrades.length)} upgrades`
      : 'What to order';
  return [
    ...shown(upgradeTable({ upgrades: upgrades.slice(0, FRONT_PAGE_ROWS), kind }, true), { title, isExcerpt: true }),
    ...notes(
      obstacles.length > 1
        ? `What no capacity can mend: the first of ${formatCount(obstacles.length)}`
        : 'What no capacity can mend',
      obstacles.slice(0, 1).map(({ name, why, remedy }) => `${capitalized(name)}. ${why} ${remedy}`),
    ),
  ];
}

function upgradesSection(order?: Order): Section {
  const title = 'Links to upgrade';
  if (!order) return { title, lead: 'No link needs an upgrade: every queue is within its budget.', blocks: [] };
  const lead =
    order.upgrades.length === 0
      ? 'No upgrade would help.'
      : `The least capacity, each way, that each link needs while the others stay as they are. ${catalogueSentence(order)}`;
  return {
    title,
    lead,
    blocks: [...shown(upgradeTable(order, false), { pdfRows: 2000 }), ...obstacleBlocks(order.obstacles)],
  };
}
