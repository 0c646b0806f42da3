import type { Command } from 'commander';
import { loadPlan } from '../../files.ts';
import { EXIT, printJson, printLines, printWarnings, withProgress } from '../output.ts';
import {
  allOption,
  failNodeOption,
  failOption,
  jsonOption,
  outageOf,
  stateBudgetOption,
  strictOption,
  type OutageFlags,
} from '../solve-options.ts';

interface Flags extends OutageFlags {
  strict?: boolean;
  all: boolean;
  stateBudget: number;
  json?: boolean;
}

export function register(program: Command): void {
  program
    .command('analyze')
    .description('loss, delay, jitter and admissible flows of every port and demand')
    .argument('<plan>', 'a plan file')
    .addOption(strictOption())
    .addOption(failOption())
    .addOption(failNodeOption())
    .addOption(allOption())
    .addOption(stateBudgetOption())
    .addOption(jsonOption())
    .action(async (path: string, flags: Flags) => {
      const { plan } = loadPlan(path);
      const { analyzeInParallel } = await import('../../solvers/parallel/analyze.ts');
      const { analysisTables } = await import('../tables/analysis.ts');
      const options = { outage: outageOf(flags), stateBudget: flags.stateBudget };
      const analysis = await withProgress((onProgress) => analyzeInParallel(plan, { ...options, onProgress }));
      printWarnings(analysis.warnings);
      if (flags.json) printJson(analysis);
      else printLines(analysisTables(plan, analysis, flags.all));
      if (flags.strict && !analysis.ok) process.exitCode = EXIT.targetMissed;
    });
}
