import { portLabel } from '../../network/explain.ts';
import { hopLosses, streamDelay, streamJitter, streamLoss, timeFigure } from '../../network/demand-figures.ts';
import type { DemandResult, Miss } from '../../network/results.ts';
import { minOf, sumOf } from '../../numeric/lists.ts';
import type { Demand, TrafficClass } from '../../plan/plan.ts';
import { worseFigure, type Figure } from '../../queueing/figure.ts';
import { amount, ends, figure, inSheet, passOrFail, shown, status, tableOf, text, type ColumnOf } from '../columns.ts';
import type { Block, Measure, Section } from '../model.ts';
import type { Findings } from './findings.ts';
import { strainOf } from './strain.ts';

const MOST_REASONS = 10;

interface DemandAt {
  demand: Demand;
  result: DemandResult;
}

export function demandsSection({ network, analysis }: Findings): Section {
  const demands = analysis.demands
    .map((result, index) => ({ result, demand: network.plan.demands[index] }))
    .map((each) => ({ ...each, strain: strainOf(each.demand, each.result) }))
    .sort((a, b) => Number(a.result.ok) - Number(b.result.ok) || b.strain - a.strain);
  const target = (name: Miss['target']) => (each: DemandAt) => {
    const strictest = minOf(each.demand.classes, (trafficClass) => trafficClass[name] ?? Infinity);
    return strictest < Infinity ? strictest : null;
  };
  const table = tableOf('Demands', demands, [
    text('Demand', ({ demand }) => demand.id),
    ...ends<DemandAt>(
      'Ends',
      ({ demand }) => demand,
      ({ demand }) => portLabel(demand),
    ),
    text('Class', ({ demand }) => demand.classes.map(({ id }) => id).join(', ')),
    inSheet(text('Source', ({ demand }) => demand.source.id)),
    inSheet(amount('Flows', 'count', ({ demand }) => demand.count)),
    amount('Mean rate', 'rate', ({ demand }) => demand.count * demand.source.mean),
    figure('Loss', 'probability', ({ result }) => result.loss),
    inSheet(amount('Loss target', 'probability', target('maxLoss'))),
    figure('Delay', 'time', ({ result }) => result.delay),
    inSheet(amount('Delay target', 'time', target('maxDelay'))),
    figure('Jitter', 'time', ({ result }) => result.jitter),
    inSheet(amount('Jitter target', 'time', target('maxJitter'))),
    status(({ result }) => passOrFail(result.ok, result.routed ? 'misses' : 'no route')),
    inSheet(text('Why', ({ result }) => result.why)),
  ]);
  const failing = demands.filter(({ result }) => !result.ok);
  const reasons = tableOf('Demands that miss', failing.slice(0, MOST_REASONS), [
    text('Demand', ({ demand }) => demand.id),
    text('Why', ({ result }) => result.why),
  ]);
  const title = failing.length > MOST_REASONS ? `Why the worst ${MOST_REASONS} miss` : 'Why demands miss';
  return {
    title: 'Demands',
    lead: 'End to end, over the worst path. Those nearest to a target, or furthest over one, come first.',
    blocks: [
      ...shown(reasons, { title, isExcerpt: true }),
      ...shown(table, { title: failing.length > 0 ? 'Demand by demand' : undefined }),
    ],
  };
}

/** Each class's worst figures beside its targets. A layered demand counts in each class with that layer alone. */
export function classBlocks({ network, analysis }: Findings, pdfRows: number): Block[] {
  const losses = hopLosses(network);
  const rows = network.plan.classes.flatMap((trafficClass) => {
    const members = [...network.plan.demands.keys()].filter((index) =>
      network.plan.demands[index].classes.includes(trafficClass),
    );
    if (members.length === 0) return [];
    const streams = members
      .flatMap((index) => network.placement.streams[index])
      .filter((stream) => stream.trafficClass === trafficClass);
    const worst = (figures: Figure[]): Figure | null => (figures.length > 0 ? figures.reduce(worseFigure) : null);
    const time = (of: typeof streamDelay): Figure | null =>
      worst(streams.map((stream) => timeFigure(of(network, stream), network.jitters.isProven(stream))));
    const missed = sumOf(members, (index) => {
      const { routed, misses } = analysis.demands[index];
      return Number(!routed || (misses ?? []).some((miss) => miss.class === trafficClass.id));
    });
    const loss = worst(streams.map((stream) => streamLoss(stream, losses)));
    return [
      { ...trafficClass, demands: members.length, missed, loss, delay: time(streamDelay), jitter: time(streamJitter) },
    ];
  });
  rows.sort((a, b) => Math.sign(b.missed) - Math.sign(a.missed));
  const target = (heading: string, measure: Measure, name: Miss['target']): ColumnOf<TrafficClass> => {
    const column = amount<TrafficClass>(heading, measure, (row) => row[name], '–');
    return rows.some((row) => row[name] !== undefined) ? column : inSheet(column);
  };
  const table = tableOf('Classes', rows, [
    text('Class', ({ id }) => id),
    amount('Demands', 'count', ({ demands }) => demands),
    amount('Off target', 'count', ({ missed }) => missed),
    figure('Worst loss', 'probability', ({ loss }) => loss),
    target('Loss target', 'probability', 'maxLoss'),
    target('Target at a hop', 'probability', 'maxHopLoss'),
    figure('Worst delay', 'time', ({ delay }) => delay),
    target('Delay target', 'time', 'maxDelay'),
    figure('Worst jitter', 'time', ({ jitter }) => jitter),
    target('Jitter target', 'time', 'maxJitter'),
    status(({ missed }) => passOrFail(missed === 0, 'misses')),
  ]);
  return shown(table, { title: 'Each class, end to end', pdfRows });
}
