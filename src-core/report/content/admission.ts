import { pathsOf } from '../../network/path.ts';
import type { Stream } from '../../network/placement.ts';
import type { DemandPath, Stage } from '../../network/results.ts';
import { maxOf } from '../../numeric/lists.ts';
import { formatCount } from '../../plan/format.ts';
import type { TrafficClass } from '../../plan/plan.ts';
import { amount, figure, inSheet, passOrFail, shown, status, tableOf, text } from '../columns.ts';
import { barChart } from '../drawing/charts.ts';
import type { Block, KindedValue, Section, Table } from '../model.ts';
import { COLORS } from '../theme.ts';
import { cellText } from '../wording.ts';
import { admissibleOf, type Findings, type QueueAt } from './findings.ts';
import { portColumns } from './names.ts';

const MOST_CLASSES_SHOWN = 6;
const MOST_STAGES_DRAWN = 24;

interface StageAt {
  path: DemandPath;
  stage: Stage;
  position: number;
}

export function admissionSection(findings: Findings): Section {
  const { network, nameOf } = findings;
  const stagesOf = (path: DemandPath): StageAt[] => path.stages.map((stage, position) => ({ path, stage, position }));
  const examples = tightestStreams(findings).map(({ demand, trafficClass }) =>
    stagesOf(pathsOf(network, network.plan.demands.indexOf(demand))[demand.classes.indexOf(trafficClass)]),
  );
  const everyStage = (): StageAt[] =>
    network.plan.demands.flatMap((_, index) => pathsOf(network, index).flatMap(stagesOf));
  const blocks = examples.flatMap((stages): Block[] => {
    const { path } = stages[0];
    const caption = `Flows of source ${path.source}. The stage with the least room is ${nameOf(path.stages[path.bottleneck!])}.`;
    const title = `Class ${path.class}, along “${path.demand}”`;
    return shown(stageTable(findings, stages), { title, caption, isExcerpt: true });
  });
  return {
    title: 'Admission by stage',
    lead:
      examples.length === 0
        ? undefined
        : 'How many flows each stage of a path carries, and how many it could admit in all with other traffic unchanged. ' +
          'For each class, this is a long path through its tightest queue. The XLSX and CSV reports have every demand.',
    blocks: [
      ...stageChart(findings, examples[0]),
      ...blocks,
      { type: 'sheet', make: () => admissionTable(findings) },
      { type: 'sheet', make: () => stageTable(findings, everyStage()) },
    ],
  };
}

function admissibleAt({ admissible, admissibleKind }: Stage): KindedValue {
  return { value: admissible, kind: admissibleKind };
}

function stageTable({ nameOf }: Findings, stages: StageAt[]): Table {
  return tableOf('Stages', stages, [
    inSheet(text('Demand', ({ path }) => path.demand)),
    inSheet(text('Class', ({ path }) => path.class)),
    amount('Stage', 'count', ({ position }) => position + 1),
    ...portColumns<StageAt>(nameOf, ({ stage }) => stage),
    text('Queue', ({ stage }) => stage.queue),
    figure('Jitter in', 'time', ({ stage }) => stage.jitterIn),
    figure('Delay so far', 'time', ({ stage }) => stage.delay),
    figure('Loss', 'probability', ({ stage }) => stage.loss),
    amount('Flows', 'count', ({ stage }) => stage.flows),
    figure('Admissible', 'count', ({ stage }) => admissibleAt(stage)),
    status(({ stage }) => passOrFail(stage.ok, 'over')),
  ]);
}

function admissionTable(findings: Findings): Table {
  const rows = findings.queues.flatMap((each) =>
    Object.keys(each.queue.admissible).map((source) => ({ ...each, source })),
  );
  return tableOf('Admission', rows, [
    ...portColumns<QueueAt>(findings.nameOf, ({ port }) => port),
    text('Queue', ({ queue }) => queue.id),
    text('Source', ({ source }) => source),
    amount('Flows', 'count', ({ queue, source }) => queue.flows[source]),
    figure('Admissible', 'count', ({ queue, source }) => admissibleOf(queue, source)),
  ]);
}

function stageChart({ nameOf }: Findings, stages: StageAt[] = []): Block[] {
  if (stages.length < 2 || stages.length > MOST_STAGES_DRAWN) return [];
  const drawing = barChart({
    measure: 'count',
    series: [
      { text: 'Flows', color: COLORS.brand },
      { text: 'Admissible', color: COLORS.pale },
    ],
    rows: stages.map(({ stage, position }) => ({
      name: `${position + 1}  ${nameOf(stage)}`,
      values: [stage.flows, stage.admissible],
      reading: `${formatCount(stage.flows)} of ${cellText(admissibleAt(stage), 'count')}`,
      isFault: !stage.ok,
    })),
  });
  const { demand, source } = stages[0].path;
  return [
    {
      type: 'drawing',
      title: 'The tightest path',
      caption: `Flows of source ${source} along demand “${demand}”.`,
      drawing,
    },
  ];
}

/** For each class, the longest stream through its fullest queue; the fullest first. */
function tightestStreams({ network, analysis }: Findings): Stream[] {
  const best = new Map<TrafficClass, { stream: Stream; fill: number; hops: number }>();
  for (const stream of network.placement.streams.flat()) {
    if (stream.tallies.length === 0) continue;
    const fill = maxOf(stream.tallies, ({ port, queue, source }) => {
      const { flows, admissible } = analysis.ports[port].queues[queue];
      return flows[source.id] / Math.max(0.5, admissible[source.id]);
    });
    // A split route has several paths, of which only one is shown. So a route with one path wins a tie.
    const hops = stream.route.steps.every(({ share }) => share === 1) ? stream.tallies.length : 0;
    const known = best.get(stream.trafficClass);
    if (!known || fill > known.fill || (fill === known.fill && hops > known.hops)) {
      best.set(stream.trafficClass, { stream, fill, hops });
    }
  }
  const fullest = [...best.values()].sort((first, second) => second.fill - first.fill);
  return fullest.slice(0, MOST_CLASSES_SHOWN).map(({ stream }) => stream);
}
