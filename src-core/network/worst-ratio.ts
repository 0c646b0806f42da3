import { weakestKind, type Figure, type Kind } from '../queueing/figure.ts';
import { judgedLoss } from './kinds.ts';
import type { Network } from './network.ts';

/** The largest ratio of loss to budget over all queues. */
export interface WorstRatio {
  worstRatio: number;
  worstRatioKind: Kind;
}

export function worstRatioFigure({ worstRatio, worstRatioKind }: WorstRatio): Figure {
  return { value: worstRatio, kind: worstRatioKind, method: 'largest loss ÷ budget' };
}

/** Any queue might truly be the worst, so the kind is the one that all of them earn together. */
export function worstRatioOf(network: Network): WorstRatio {
  let worstRatio = 0;
  let worstRatioKind: Kind = 'exact';
  for (const { index } of network.ports) {
    const solver = network.solver(index);
    solver.load.queues.forEach(({ lossBudget }, queue) => {
      const verdict = solver.verdict(queue);
      worstRatio = Math.max(worstRatio, solver.lossRatio(queue));
      if (worstRatioKind === 'estimate' || (lossBudget === null && verdict.ok)) return;
      const kind = lossBudget === null ? 'estimate' : judgedLoss(network, index, queue, verdict).kind;
      worstRatioKind = weakestKind(worstRatioKind, kind);
    });
  }
  return { worstRatio, worstRatioKind };
}
