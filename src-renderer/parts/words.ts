import { formatProbability, KIND_NAMES } from '../../src-core/plan/format.ts';
import type { ListName } from '../../src-core/plan/schema.ts';
import { KIND_EXPLANATIONS, type Figure, type Kind } from '../../src-core/queueing/figure.ts';
import { capitalized } from '../../src-core/report/wording.ts';

export const NOUNS: Record<ListName, [singular: string, plural: string]> = {
  sources: ['source', 'sources'],
  classes: ['class', 'classes'],
  schedulers: ['scheduler', 'schedulers'],
  nodes: ['node', 'nodes'],
  links: ['link', 'links'],
  demands: ['demand', 'demands'],
};

export function kindName(kind: Kind): string {
  return capitalized(KIND_NAMES[kind]);
}

/** What each term of the workbench means, for tooltips and the help. */
export const TERMS = {
  Port: 'One direction of a link, with its queues.',
  Headroom:
    'The spare share of the flows that a port’s tightest queue could admit. It is negative when there are too many.',
  Utilisation: 'The mean traffic of a port as a share of its capacity.',
  Loss: 'The share of the traffic that is dropped because a buffer is full.',
  Budget: 'The loss that one queue may have, so that every demand through it meets its end-to-end target.',
  'Likely wait': 'The wait in a queue that is exceeded only as often as its loss budget.',
  Jitter: 'How much the waits along a path can differ between packets of one flow.',
  Admissible: 'How many flows of one source fit in a queue in all, with the other traffic unchanged.',
} as const;

export function explainKind(kind: Kind): string {
  return `${kindName(kind)}. ${KIND_EXPLANATIONS[kind]}`;
}

export function explainFigure({ kind, method, reason }: Figure): string {
  return `${explainKind(kind)} ${reason ?? ''} Method: ${method}.`.replace('  ', ' ');
}

export function formatBudget(budget: number | null): string {
  return budget === null ? 'none' : formatProbability(budget);
}

export function formatMoment(time: number): string {
  return new Date(time).toLocaleString('en-GB', { dateStyle: 'medium', timeStyle: 'short' });
}
