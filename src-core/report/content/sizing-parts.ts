import type { Constraint } from '../../design/breach.ts';
import type { Dimensioning, SizedLink } from '../../design/dimension.ts';
import type { Obstacle } from '../../design/obstacles.ts';
import type { Kind } from '../../queueing/figure.ts';
import { figure, inSheet, shown, tableOf, text, type ColumnOf } from '../columns.ts';
import type { Block } from '../model.ts';
import { FORMATS, listOf } from '../wording.ts';

// What the capacity report, the dimensioning and the growth study share.

/** What decides a figure. */
export function constraintColumns<Item>(
  heading: string,
  constraintOf: (item: Item) => Constraint | null,
  otherwise: string,
): ColumnOf<Item>[] {
  return [
    text(heading, (item) => constraintOf(item)?.name ?? otherwise),
    inSheet(text('Just beyond it', (item) => constraintOf(item)?.why)),
  ];
}

export function neededColumn(kind: Kind): ColumnOf<Pick<SizedLink, 'capacity'>> {
  return figure('Needed', 'rate', ({ capacity }) => ({ value: capacity, kind }));
}

export function bundleColumn(links: Pick<SizedLink, 'bundle'>[]): ColumnOf<Pick<SizedLink, 'bundle'>> | false {
  return (
    links.some(({ bundle }) => bundle) &&
    text('Bundle', ({ bundle }) => bundle && `${bundle.count} × ${FORMATS.rate(bundle.size)}`)
  );
}

export function catalogueSentence({ step, sizes }: Pick<Dimensioning, 'step' | 'sizes'>): string {
  return sizes
    ? `The sizes on sale are ${listOf(sizes.map(FORMATS.rate), 12)}, and bundles of the largest.`
    : `Capacities are multiples of ${FORMATS.rate(step!)}.`;
}

export function obstacleBlocks(obstacles: Obstacle[]): Block[] {
  const table = tableOf('Beyond any capacity', obstacles, [
    text('Target', ({ name }) => name),
    text('Why', ({ why }) => why),
    text('Remedy', ({ remedy }) => remedy),
  ]);
  return shown(table, { title: 'What no capacity can mend', pdfRows: 20 });
}
