import { formatFigure, formatProbability } from '../../src-core/plan/format.ts';
import type { Figure } from '../../src-core/queueing/figure.ts';
import type { Measured, Simulation, SimulationOptions } from '../../src-core/simulation/results.ts';
import type { ChartPoint } from '../charts/spec.ts';
import { figureColumn, type Column } from '../grid/column.ts';
import type { Workspace } from '../state/workspace.svelte.ts';

/** With neither a port nor a demand, the whole network. */
export type Target = Pick<SimulationOptions, 'port' | 'demand'>;

export function isAbout(input: Target | undefined, { port, demand }: Target): boolean {
  return input !== undefined && JSON.stringify([input.port, input.demand]) === JSON.stringify([port, demand]);
}

/** Starts a simulation with the settings that were last chosen. Only a port has a choice of model. */
export function simulate(workspace: Workspace, target: Target): void {
  const { model, ...settings } = workspace.simulationSettings;
  void workspace.studies.simulate.run({ ...workspace.subject, ...settings, ...target, ...(target.port && { model }) });
}

/** The last simulation, if it was of this port or demand, with the plan and the outage as they now stand. */
export function simulationOf(workspace: Workspace, target: Target): Simulation | undefined {
  const job = workspace.studies.simulate;
  const isCurrent =
    job.answered?.plan.revision === workspace.project.revision &&
    JSON.stringify(job.answered.outage) === JSON.stringify(workspace.outage);
  return isCurrent && isAbout(job.answered, target) ? job.result : undefined;
}

/** Where too few losses were seen to measure, the value is only a limit. */
export function formatMeasured(figure: Figure & Partial<Measured>, format: (value: number) => string): string {
  return figure.upperLimit && figure.value !== null ? `< ${format(figure.value)}` : formatFigure(figure, format);
}

export function simulatedLoss<Row>(find: (row: Row) => Measured | undefined): Column<Row> {
  const text = (row: Row): string => (find(row) ? formatMeasured(find(row)!, formatProbability) : '');
  return figureColumn('Simulated', find, formatProbability, { text, width: 90, help: 'The loss that was measured.' });
}

export function measuredPoint(x: number, { value, low, high, upperLimit }: Measured): ChartPoint {
  return { x, y: value, low, high, kind: 'simulated', isLimit: upperLimit };
}
