import { Option } from 'commander';
import type { Outage } from '../../src-core/network/results.ts';
import { LIMITS } from '../../src-core/plan/limits.ts';
import { ANALYSIS_STATE_BUDGET } from '../../src-core/queueing/method.ts';
import { positiveQuantityOption, quantityListOption, repeatedOption, wholeNumberOption } from './options.ts';

// Options that several commands share, declared once.

export function jsonOption(): Option {
  return new Option('--json', 'print one JSON document instead of tables');
}

export function stateBudgetOption(fallback: number = ANALYSIS_STATE_BUDGET): Option {
  return new Option('--state-budget <states>', 'the largest model that an exact method may solve')
    .argParser(wholeNumberOption(0, LIMITS.stateBudget))
    .default(fallback);
}

export function failOption(): Option {
  return new Option('--fail <link>', 'take a link out of service; may be repeated').argParser(repeatedOption);
}

export function failNodeOption(): Option {
  return new Option('--fail-node <node>', 'take a node out of service; may be repeated').argParser(repeatedOption);
}

export interface OutageFlags {
  fail?: string[];
  failNode?: string[];
}

export function outageOf({ fail, failNode }: OutageFlags): Outage {
  return { links: fail, nodes: failNode };
}

export function allOption(): Option {
  return new Option('--all', 'list every row of long tables').default(false);
}

export function strictOption(): Option {
  return new Option('--strict', 'exit 1 if a target is missed');
}

export function stepOption(): Option {
  return new Option('--step <rate>', 'capacities are multiples of this, such as 100M')
    .argParser(positiveQuantityOption('rate'))
    .conflicts('sizes');
}

export function sizesOption(): Option {
  return new Option('--sizes <rates>', 'the capacities on sale, such as 1G,10G,100G').argParser(
    quantityListOption('rate'),
  );
}
