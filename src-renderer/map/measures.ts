import { decidingLoss, TIGHT_HEADROOM, type PortResult } from '../../src-core/network/results.ts';
import { formatFigure, formatProbability, formatTime } from '../../src-core/plan/format.ts';
import { valueOrInfinity } from '../../src-core/queueing/figure.ts';
import { headroomFigure } from '../results/room.ts';
import { lossiestQueue, shareOfBudget, slowestQueue } from '../results/worst.ts';

/** Something to colour the ports by. */
export interface Measure {
  label: string;
  /** Heads the legend. */
  title: string;
  /** From the best of the four bands to the worst. */
  legend: [string, string, string, string];
  band(port: PortResult): number;
  text(port: PortResult): string;
}

const bandOf = (value: number, ...limits: number[]): number => limits.filter((limit) => value > limit).length;
const percent = (fraction: number): string => `${Math.round(100 * fraction)} %`.replace('-', '−');

export const MEASURES = {
  headroom: {
    label: 'Headroom',
    title: 'Headroom',
    legend: ['50 % or more', '10–50 %', 'under 10 %', 'over budget'],
    band: ({ ok, headroom }) => (ok ? bandOf(-(headroom ?? 1), -0.5, -TIGHT_HEADROOM) : 3),
    text: (port) => formatFigure(headroomFigure(port), percent),
  },
  loss: {
    label: 'Loss',
    title: 'Loss against budget',
    legend: ['under 1/1000', 'under 1/10', 'within', 'over'],
    band: (port) => bandOf(shareOfBudget(lossiestQueue(port)), 1e-3, 0.1, 1),
    text: (port) => formatFigure(decidingLoss(lossiestQueue(port)), formatProbability),
  },
  delay: {
    label: 'Delay',
    title: 'Likely wait',
    legend: ['to 1 ms', '1–5 ms', '5–20 ms', 'over 20 ms'],
    band: (port) => bandOf(valueOrInfinity(slowestQueue(port).likelyDelay), 1e-3, 5e-3, 20e-3),
    text: (port) => formatFigure(slowestQueue(port).likelyDelay, (time) => formatTime(time, 2)),
  },
  utilization: {
    label: 'Utilisation',
    title: 'Utilisation',
    legend: ['to 50 %', '50–75 %', '75–90 %', 'over 90 %'],
    band: ({ utilization }) => bandOf(utilization, 0.5, 0.75, 0.9),
    text: ({ utilization }) => percent(utilization),
  },
} satisfies Record<string, Measure>;

export type MeasureId = keyof typeof MEASURES;
