import { shareOf } from '../../design/differences.ts';
import { countOf, formatSize, formatTime, KIND_NAMES, KIND_SIGNS } from '../../plan/format.ts';
import type { Plan } from '../../plan/plan.ts';
import type { BufferSize } from '../../plan/units.ts';
import { KIND_EXPLANATIONS, type Kind } from '../../queueing/figure.ts';
import { METHODS } from '../../queueing/methods.ts';
import { amount, notes, onPage, shared, shown, tableOf, text } from '../columns.ts';
import type { Block, Section } from '../model.ts';

const KINDS: Kind[] = ['exact', 'upper-bound', 'lower-bound', 'estimate'];
const MOST_INPUT_ROWS = 40;

const MODEL = [
  'The traffic is as the plan describes it, all at the same time. Flows are independent, and do not slow down when they lose packets.',
  'Demands follow their own path, or split equally over the shortest paths. Flows at a port are rounded up to a whole number.',
  "A class's end-to-end loss target is shared equally among the hops of its longest path through a port. That share, or the target at a hop if it is stricter, is the queue's budget.",
  "A queue's loss is that of its traffic as a whole. One demand's loss may differ, and can be an estimate where the queue's is a bound. Where one source loses more than the whole, that source's loss must be within the budget.",
  'Delay is propagation, transmission and the longest wait at every hop. Jitter is the sum of the longest waits. Time spent inside routers is not counted.',
];

export interface Basis {
  /** What this study assumes besides. */
  remarks?: (string | false)[];
  /** The methods behind the losses in the report, with repeats. */
  methods?: string[];
}

/** The last section of every report. The plan's inputs are listed where there is just one plan. */
export function assumptionsSection(plan: Plan | undefined, { remarks = [], methods = [] }: Basis = {}): Section {
  const kinds = tableOf('Kinds', KINDS, [
    onPage(text('Sign', (kind) => KIND_SIGNS[kind])),
    text('Kind', (kind) => KIND_NAMES[kind]),
    text('Meaning', (kind) => KIND_EXPLANATIONS[kind]),
  ]);
  const used = new Set(methods);
  const summaries = METHODS.filter(({ name }) => used.has(name));
  const methodTable = tableOf('Methods', summaries, [
    text('Method', ({ name }) => name),
    text('What it gives', ({ summary }) => summary),
  ]);
  const caption =
    'A number without a sign is an input, or a sum or count. A capacity marked ≤ is proven to be enough. ' +
    'A wait that has no limit, and a demand with no route, show “no value”.';
  return {
    title: 'Assumptions',
    blocks: [
      ...shown(kinds, { title: 'The kind of each figure', caption }),
      ...notes('The model', [...MODEL, ...remarks]),
      ...shown(methodTable, { title: 'The methods behind the losses' }),
      ...(plan ? inputBlocks(plan) : []),
    ],
  };
}

export function sizeOf({ nodes, links, demands }: Plan): string {
  return `${countOf(nodes.length, 'node')}, ${countOf(links.length, 'link')}, ${countOf(demands.length, 'demand')}`;
}

function inputBlocks({ sources, classes, schedulers, nodes, links }: Plan): Block[] {
  const sourceTable = tableOf('Sources', sources, [
    text('Source', ({ id }) => id),
    text('Type', ({ definition }) => definition.type),
    amount('Peak', 'rate', ({ peak }) => peak),
    amount('Mean', 'rate', ({ mean }) => mean),
    amount('Packet', 'size', ({ packet }) => packet),
    amount('Mean on', 'time', ({ definition }) => (definition.type === 'on-off' ? definition.meanOn : null), '–'),
    amount('Mean off', 'time', ({ definition }) => (definition.type === 'on-off' ? definition.meanOff : null), '–'),
    sources.some(({ definition }) => definition.type === 'token-bucket') &&
      amount(
        'Bucket',
        'size',
        ({ definition }) => (definition.type === 'token-bucket' ? definition.bucket : null),
        '–',
      ),
    amount('States', 'count', ({ rates }) => rates.length),
  ]);
  const targets = tableOf('Targets', classes, [
    text('Class', ({ id }) => id),
    amount('Loss', 'probability', ({ maxLoss }) => maxLoss, '–'),
    amount('Loss at a hop', 'probability', ({ maxHopLoss }) => maxHopLoss, '–'),
    amount('Delay', 'time', ({ maxDelay }) => maxDelay, '–'),
    amount('Jitter', 'time', ({ maxJitter }) => maxJitter, '–'),
  ]);
  const queues = tableOf(
    'Schedulers',
    schedulers.flatMap((scheduler) => scheduler.queues.map((queue) => ({ scheduler, queue }))),
    [
      shared(text('Scheduler', ({ scheduler }) => scheduler.id)),
      text('Queue', ({ queue }) => queue.id),
      text('Classes', ({ queue }) => queue.classes.join(', ')),
      text('Buffer', ({ queue }) => bufferText(queue.buffer)),
      amount('Priority', 'count', ({ queue }) => queue.priority),
      amount('Weight', 'number', ({ queue }) => queue.weight),
      amount('Share of its level', 'percent', ({ scheduler, queue }) => shareOf(scheduler, queue)),
      schedulers.some(({ queues: each }) => each.some(({ dropper }) => dropper !== undefined)) &&
        amount('Dropper', 'time', ({ queue }) => queue.dropper, '–'),
    ],
    ({ scheduler }) => scheduler,
  );
  const nodeTable = tableOf('Nodes', nodes, [text('Node', ({ id }) => id), text('Name', ({ name }) => name)]);
  const linkTable = tableOf('Links', links, [
    text('Link', ({ id }) => id),
    text('From', ({ from }) => from),
    text('To', ({ to }) => to),
    text('Ways', ({ oneWay }) => (oneWay ? 'one' : 'both')),
    amount('Capacity', 'rate', ({ capacity }) => capacity),
    amount('Propagation', 'time', ({ delay }) => delay),
    amount('Metric', 'number', ({ metric }) => metric),
    text('Scheduler', ({ scheduler }) => scheduler.id),
    text('Reverse scheduler', ({ reverseScheduler }) => reverseScheduler?.id),
    text('Risk groups', ({ riskGroups }) => riskGroups.join(', ') || null),
    amount('Price of 1 Gb/s', 'money', ({ cost }) => cost),
  ]);
  return [
    ...shown(sourceTable, { title: 'One flow of each source', pdfRows: MOST_INPUT_ROWS }),
    ...shown(targets, { title: 'Targets', pdfRows: MOST_INPUT_ROWS }),
    ...shown(queues, { title: 'Schedulers', pdfRows: MOST_INPUT_ROWS }),
    { type: 'sheet', make: () => nodeTable },
    { type: 'sheet', make: () => linkTable },
  ];
}

function bufferText(buffer: BufferSize): string {
  if (buffer.unit === 'unlimited') return 'unlimited';
  if (buffer.unit === 'packets') return countOf(buffer.amount, 'packet');
  return (buffer.unit === 'bits' ? formatSize : formatTime)(buffer.amount, 6);
}
