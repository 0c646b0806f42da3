import { Option, type Command } from 'commander';
import { refuse } from '../../../src-core/plan/problems.ts';
import {
  SIMULATION_DEFAULTS,
  SIMULATION_RANGES,
  type SimulationOptions,
} from '../../../src-core/simulation/results.ts';
import { loadPlan } from '../../files.ts';
import { wholeNumberOption } from '../options.ts';
import { printJson, printLines, printWarnings, withProgress } from '../output.ts';
import {
  failNodeOption,
  failOption,
  jsonOption,
  outageOf,
  stateBudgetOption,
  type OutageFlags,
} from '../solve-options.ts';

interface Flags extends OutageFlags, Required<Pick<SimulationOptions, 'model' | 'seed' | 'events' | 'replications'>> {
  from?: string;
  to?: string;
  link?: string;
  demand?: string;
  stateBudget: number;
  all?: boolean;
  json?: boolean;
}

export function register(program: Command): void {
  const count = (name: keyof typeof SIMULATION_RANGES, help: string): Option =>
    new Option(`--${name} <n>`, help)
      .argParser(wholeNumberOption(SIMULATION_RANGES[name][0], SIMULATION_RANGES[name][1]))
      .default(SIMULATION_DEFAULTS[name]);
  program
    .command('simulate')
    .description('measured figures beside the computed ones, for the network, a port or a demand')
    .argument('<plan>', 'a plan file')
    .option('--from <node>', 'only the port that sends from this node')
    .option('--to <node>', 'and to this one')
    .option('--link <id>', 'which of several parallel links')
    .addOption(new Option('--demand <id>', 'only this demand and its ports').conflicts(['from', 'to', 'link']))
    .addOption(
      new Option('--model <model>', 'fluid takes one port, and feeds it directly from the sources')
        .choices(['packet', 'fluid'])
        .default(SIMULATION_DEFAULTS.model),
    )
    .addOption(count('seed', 'the same seed repeats a run exactly'))
    .addOption(count('events', 'about how many to play in all, such as 1e9'))
    .addOption(count('replications', 'the independent runs that share them'))
    .addOption(failOption())
    .addOption(failNodeOption())
    .addOption(stateBudgetOption())
    .option('--all', 'list every port and demand')
    .addOption(jsonOption())
    .action(async (path: string, flags: Flags) => {
      const { demand, model, seed, events, replications, stateBudget } = flags;
      const options = {
        port: portOf(flags),
        outage: outageOf(flags),
        demand,
        model,
        seed,
        events,
        replications,
        stateBudget,
      };
      const { plan } = loadPlan(path);
      const { simulateInParallel } = await import('../../solvers/parallel/simulate.ts');
      const simulation = await withProgress((onProgress) => simulateInParallel(plan, { ...options, onProgress }));
      printWarnings(simulation.warnings);
      if (flags.json) return printJson(simulation);
      const { simulationTables } = await import('../tables/simulation.ts');
      printLines(simulationTables(plan, simulation, flags.all ?? false));
    });
}

function portOf({ from, to, link }: Flags): SimulationOptions['port'] {
  if (from !== undefined && to !== undefined) return { from, to, link };
  if ((from ?? to ?? link) !== undefined) refuse('port', 'name it with both --from and --to.');
  return undefined;
}
