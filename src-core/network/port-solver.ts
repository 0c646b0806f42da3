import type { Figure } from '../queueing/figure.ts';
import { holdingsOf, type Holding } from '../queueing/many-sources/held-backlog.ts';
import { reducedQueues } from '../queueing/many-sources/reduced-queues.ts';
import { meanRate, type PortLoad } from '../queueing/port.ts';
import { judgeQueue, optimisticLoss, worstLoss, type Verdict } from '../queueing/verdict.ts';
import { estimatedMeanWait, likelyWait, longestWait } from '../queueing/waits.ts';
import { jitterKey, type Memo, type SolutionCache } from './cache.ts';
import { feelsJitter, loadOf } from './port-load.ts';
import type { PortTask } from './port-task.ts';

/** Answers questions about one port, each at most once. */
export class PortSolver {
  readonly task: PortTask;
  readonly load: PortLoad;
  readonly stateBudget: number;
  readonly memo: Memo;
  private readonly verdicts: Verdict[] = [];
  private readonly jitterKeys: string[] = [];

  constructor(task: PortTask, stateBudget: number, cache: SolutionCache) {
    this.task = task;
    this.load = loadOf(task);
    this.stateBudget = stateBudget;
    this.memo = cache.memoOf(task);
  }

  longestWaits(): Figure[] {
    return this.memo(`longest ${this.weightKeyOf()}`, () =>
      this.load.queues.map((_, queue) => longestWait(this.load, queue)),
    );
  }

  /** How the queues hold traffic back, where more than a `negligible` share of it waits. */
  holdings(negligible: number): (Holding | undefined)[] {
    const { load } = this;
    return this.memo(`holdings ${negligible} ${this.weightKeyOf()}`, () =>
      holdingsOf(load, negligible, (queue) => reducedQueues(load, queue)),
    );
  }

  verdict(queue: number): Verdict {
    return (this.verdicts[queue] ??= this.memo(
      `verdict ${this.stateBudget} ${queue} ${this.weightKeyOf(queue)} ${this.upstreamKeyOf(queue)}`,
      () => judgeQueue(this.load, queue, this.stateBudget, 'verdict'),
    ));
  }

  /** Loss over budget: above 1 exactly when the queue is not ok. A queue judged by its load counts by its overload. */
  lossRatio(queue: number): number {
    const { ok, margin } = this.verdict(queue);
    const ratio = worstLoss(this.verdict(queue)) / (this.load.queues[queue].lossBudget ?? Infinity);
    if (ok) return Math.min(1, ratio);
    return ratio > 1 ? ratio : Math.min(1e300, 1 + Math.max(margin, 1e-9));
  }

  /**
   * The queues in the order in which a search should ask them. Low priorities usually decide, and among peers the one
   * that is `growing` or else the busiest for its weight. The jitter bound is costly. So most are asked just once.
   */
  queuesByCost(growing?: number): number[] {
    const { queues } = this.load;
    const isCostly = (queue: number): number => Number(feelsJitter(queues[queue]));
    const strain = (queue: number): number =>
      queue === growing ? Number.MAX_VALUE : meanRate(queues[queue]) / queues[queue].weight;
    return [...queues.keys()].sort(
      (a, b) => isCostly(a) - isCostly(b) || queues[a].priority - queues[b].priority || strain(b) - strain(a),
    );
  }

  /** The figures that no verdict rests on. */
  extras(queue: number): { meanWait: number; likelyWait: Figure; optimisticLoss?: Figure } {
    const { load, stateBudget } = this;
    return this.memo(`extras ${stateBudget} ${queue} ${this.weightKeyOf(queue)}`, () => ({
      meanWait: load.queues[queue].flows.length === 0 ? 0 : estimatedMeanWait(load, queue),
      likelyWait: likelyWait(load, queue),
      optimisticLoss: optimisticLoss(load, queue, stateBudget),
    }));
  }

  /** The weights that bear on a queue, or on any, as part of a question. Those of lower priorities never do. */
  weightKeyOf(queue?: number): string {
    const { queues } = this.load;
    const lowest = queue === undefined ? -Infinity : queues[queue].priority;
    return queues.map(({ priority, weight }) => (priority >= lowest ? weight : '')).join();
  }

  /** What other ports do to the queue, as part of a question: the traffic they hold, and jitter where it can count. */
  upstreamKeyOf(queue: number, mayChangeModel = false): string {
    const held = this.task.queues[queue].held?.map((each) => Object.values(each).join()).join('^') ?? '';
    if (!mayChangeModel && !feelsJitter(this.load.queues[queue])) return held;
    return `${held} ${(this.jitterKeys[queue] ??= jitterKey(this.task.queues[queue]))}`;
  }
}
