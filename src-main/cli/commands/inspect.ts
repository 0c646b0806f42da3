import type { Command } from 'commander';
import { DEFAULT_REQUEST, REQUEST_RANGES } from '../../../src-core/queueing/method.ts';
import { loadPlan } from '../../files.ts';
import { positiveQuantityOption, quantityListOption, wholeNumberOption } from '../options.ts';
import { printJson, printLines } from '../output.ts';
import {
  failNodeOption,
  failOption,
  jsonOption,
  outageOf,
  stateBudgetOption,
  type OutageFlags,
} from '../solve-options.ts';

interface Flags extends OutageFlags {
  from: string;
  to: string;
  link?: string;
  queue?: string;
  method?: string;
  at?: number[];
  waitAt?: number[];
  moments: number;
  erlangOrder: number;
  window?: number;
  timing?: boolean;
  stateBudget: number;
  json?: boolean;
}

export function register(program: Command): void {
  program
    .command('inspect')
    .description('one port by every method, side by side')
    .argument('<plan>', 'a plan file')
    .requiredOption('--from <node>', 'the node that the port sends from')
    .requiredOption('--to <node>', 'the node that it sends to')
    .option('--link <id>', 'which of several parallel links')
    .option('--queue <id>', 'only this queue')
    .option('--method <names>', 'only these methods, separated by commas')
    .option('--at <sizes>', 'queue sizes for the tail, such as "0 b,1 Mb"', quantityListOption('size'))
    .option('--wait-at <times>', 'times for the tail of the wait, such as "1 ms,5 ms"', quantityListOption('time'))
    .option('--moments <n>', 'how many moments', wholeNumberOption(...REQUEST_RANGES.moments), DEFAULT_REQUEST.moments)
    .option(
      '--erlang-order <n>',
      'the order of Erlangized tails',
      wholeNumberOption(...REQUEST_RANGES.erlangOrder),
      DEFAULT_REQUEST.erlangOrder,
    )
    .option('--window <time>', 'the window of the jitter bound, instead of the best', positiveQuantityOption('time'))
    .option('--timing', 'add the seconds that each method took')
    .addOption(failOption())
    .addOption(failNodeOption())
    .addOption(stateBudgetOption(DEFAULT_REQUEST.stateBudget))
    .addOption(jsonOption())
    .action(async (path: string, flags: Flags) => {
      const { plan } = loadPlan(path);
      const { inspect } = await import('../../../src-core/network/inspect.ts');
      const { inspectionTables } = await import('../tables/inspection.ts');
      const inspection = inspect(plan, flags, {
        ...flags,
        methods: flags.method?.split(',').map((name) => name.trim()),
        sizes: flags.at,
        waits: flags.waitAt,
        outage: outageOf(flags),
      });
      if (flags.json) printJson(inspection);
      else printLines(inspectionTables(inspection));
    });
}
