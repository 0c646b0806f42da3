import { remediesAt } from '../../design/remedy.ts';
import { jitterInOf, TIGHT_HEADROOM, type PortResult } from '../../network/results.ts';
import { getOrCreate } from '../../numeric/lists.ts';
import { amount, figure, inSheet, passOrFail, shared, shown, status, tableOf, text } from '../columns.ts';
import { loadMark, mapBlocks } from '../drawing/map.ts';
import type { Block, Section, Status } from '../model.ts';
import { admissibleOf, headroomOf, portStatus, type Findings, type QueueAt } from './findings.ts';
import { portColumns } from './names.ts';

export function mapSection({ network, ports }: Findings): Section {
  const portsOfLink = new Map<string, PortResult[]>();
  for (const port of ports) getOrCreate(portsOfLink, port.link, () => []).push(port);
  const blocks = mapBlocks(
    network.plan,
    ({ id }) => {
      const both = portsOfLink.get(id)!;
      const load = Math.max(...both.map(({ utilization }) => utilization));
      return loadMark(portStatus(both[0]).tone, load);
    },
    {
      bad: 'Over budget',
      warn: `Tight: under ${100 * TIGHT_HEADROOM} % headroom`,
      good: 'Within budget',
      idle: 'Idle',
    },
    'Each link is drawn by its worse direction. A percentage is the mean load of its busier direction.',
  );
  return { title: 'Map', blocks };
}

/** The busy ports with the least headroom, each with the source that fills it. */
export function tightestPorts(findings: Findings, count: number): Block[] {
  const rows = findings.ports
    .filter(({ offered }) => offered > 0)
    .slice(0, count)
    .map((port) =>
      findings.queues
        .filter((each) => each.port === port)
        .flatMap((each) => Object.entries(each.queue.flows).map(([source, flows]) => ({ ...each, source, flows })))
        .map((each) => ({ ...each, fill: each.flows && each.flows / each.queue.admissible[each.source] }))
        .reduce((fullest, each) => (each.fill > fullest.fill ? each : fullest)),
    );
  const table = tableOf('Tightest ports', rows, [
    text('Port', ({ port }) => findings.nameOf(port)),
    amount('Capacity', 'rate', ({ port }) => port.capacity),
    amount('Load', 'percent', ({ port }) => port.utilization),
    figure('Headroom', 'percent', ({ port }) => headroomOf(port)),
    text('Source', ({ source }) => source),
    amount('Flows', 'count', ({ flows }) => flows),
    figure('Admissible', 'count', ({ queue, source }) => admissibleOf(queue, source)),
    status(({ port }) => portStatus(port)),
  ]);
  const caption = 'Headroom is the spare share of the flows that a port could admit, for the source that has least.';
  return shown(table, { title: 'The ports with the least headroom', caption, isExcerpt: true });
}

export function portsSection(findings: Findings): Section {
  const { queues, nameOf } = findings;
  const hasWorstSource = queues.some(({ queue }) => queue.worstSource);
  const table = tableOf(
    'Ports',
    queues,
    [
      ...portColumns<QueueAt>(nameOf, ({ port }) => port),
      shared(amount('Capacity', 'rate', ({ port }) => port.capacity)),
      inSheet(amount('Offered', 'rate', ({ port }) => port.offered)),
      shared(amount('Load', 'percent', ({ port }) => port.utilization)),
      shared(figure('Headroom', 'percent', ({ port }) => headroomOf(port))),
      text('Queue', ({ queue }) => queue.id),
      inSheet(text('Model', ({ queue }) => queue.model)),
      inSheet(amount('Offered to queue', 'rate', ({ queue }) => queue.offered)),
      inSheet(amount('Buffer', 'size', ({ queue }) => queue.buffer)),
      figure('Loss', 'probability', ({ queue }) => queue.loss),
      hasWorstSource && inSheet(text('Worst source', ({ queue }) => queue.worstSource?.source)),
      hasWorstSource && figure('Worst source loss', 'probability', ({ queue }) => queue.worstSource?.loss),
      amount('Budget', 'probability', ({ queue }) => queue.lossBudget, 'none'),
      figure('Jitter in', 'time', ({ queue }) => jitterInOf(queue)),
      inSheet(figure('Mean wait', 'time', ({ queue }) => queue.meanDelay)),
      inSheet(figure('Likely wait', 'time', ({ queue }) => queue.likelyDelay)),
      figure('Longest wait', 'time', ({ queue }) => queue.maxDelay),
      status(queueStatus),
      inSheet(text('Why', ({ queue }) => queue.why)),
    ],
    ({ port }) => port,
  );
  const lead =
    'A port is one direction of a link. Those with the least headroom come first: the spare share of the flows that ' +
    'the tightest queue could admit, shown down to -100 %.';
  const faults = faultBlocks(findings);
  return {
    title: 'Ports',
    lead,
    blocks: [...faults, ...shown(table, { title: faults.length > 0 ? 'Port by port' : undefined })],
  };
}

function faultBlocks({ network, queues, nameOf }: Findings): Block[] {
  const remedies = new Map<number, ReturnType<typeof remediesAt>>();
  const remedyOf = ({ queue, at: [port] }: QueueAt): string | undefined =>
    getOrCreate(remedies, port, () => remediesAt(network, port)).find((remedy) => remedy.queue === queue.id)?.sentence;
  const table = tableOf(
    'Queues over budget',
    queues.filter(({ queue }) => !queue.ok),
    [
      ...portColumns<QueueAt>(nameOf, ({ port }) => port),
      text('Queue', ({ queue }) => queue.id),
      text('Why', ({ queue }) => queue.why),
      text('Remedy, all else unchanged', remedyOf),
    ],
    ({ port }) => port,
  );
  return shown(table, { title: 'Queues over budget', pdfRows: 20 });
}

function queueStatus({ queue }: QueueAt): Status {
  if (!queue.ok) return passOrFail(false, 'over');
  if (queue.offered === 0) return { text: 'idle', tone: 'idle' };
  const isTight = Object.entries(queue.flows).some(
    ([source, count]) => count > 0 && 1 - count / queue.admissible[source] < TIGHT_HEADROOM,
  );
  return isTight ? { text: 'tight', tone: 'warn' } : passOrFail(true, 'over');
}
