import type { Constraint } from '../../src-core/design/breach.ts';
import { textColumn, type Column } from '../grid/column.ts';
import { app } from '../state/app.svelte.ts';

export function constraintColumn<Row>(label: string, find: (row: Row) => Constraint | null, none: string): Column<Row> {
  const text = (row: Row): string => find(row)?.name ?? '';
  return {
    ...textColumn(label, 330, text),
    placeholder: () => none,
    title: (row) => (find(row) ? `${text(row)}: ${find(row)!.why}` : none),
  };
}

/** Opens the port or the demand that a constraint is about. */
export function showConstraint(constraint: Constraint | null): void {
  if (constraint?.demand !== undefined) {
    app.workspace?.select({ type: 'demand', id: constraint.demand });
    app.show('path');
  } else if (constraint?.queue) app.showPort(constraint.queue);
}
