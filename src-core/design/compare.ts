import { getOrCreate } from '../numeric/lists.ts';
import { analyzeNetwork } from '../network/analyze.ts';
import { SolutionCache } from '../network/cache.ts';
import { summarize } from '../network/explain.ts';
import { Network, type SolveOptions } from '../network/network.ts';
import type { Analysis, DemandResult, Progress, QueueResult } from '../network/results.ts';
import { portsOf } from '../network/topology.ts';
import { worstRatioOf, type WorstRatio } from '../network/worst-ratio.ts';
import type { Plan } from '../plan/plan.ts';
import { refuse } from '../plan/problems.ts';
import { worseFigure, type Figure } from '../queueing/figure.ts';
import { differencesOf, shareOf, type Difference, type Unmatched } from './differences.ts';

export interface CompareOptions extends SolveOptions {
  /** What to call each plan; by default its own name. */
  names?: string[];
  onProgress?: Progress;
}

/** Every list named `values` has one entry for each plan, null where the plan lacks the item. */
export interface Comparison {
  plans: ({ name: string; ok: boolean; summary: string } & WorstRatio)[];
  /** Every queue that shares its level in some plan, whether or not its weight differs. */
  weights: { scheduler: string; queue: string; values: ({ weight: number; share: number } | null)[] }[];
  differences: Difference[];
  unmatched: Unmatched[];
  /** Each class end to end: the worst figure among its routed demands. */
  classes: { id: string; values: (ClassOutcome | null)[] }[];
  /** The ports that at least two of the plans have. */
  ports: { link: string; from: string; to: string; classes: { id: string; values: (ClassAtPort | null)[] }[] }[];
}

export interface ClassOutcome {
  demands: number;
  missed: number;
  /** Null when none of its demands is routed. */
  loss: Figure | null;
  delay: Figure | null;
  jitter: Figure | null;
}

/** The figures of the queue that serves a class, with only the sources that the class uses. */
export type ClassAtPort = { queue: string } & Pick<
  QueueResult,
  | 'ok'
  | 'offered'
  | 'lossBudget'
  | 'loss'
  | 'meanDelay'
  | 'maxDelay'
  | 'flows'
  | 'admissible'
  | 'admissibleKind'
  | 'worstSource'
>;

/** What differs between plans, and what that does to each class. Items are matched by id. */
export function compare(plans: Plan[], options: CompareOptions = {}): Comparison {
  if (plans.length < 2) refuse('plans', 'a comparison needs at least two.');
  const { stateBudget, cache = new SolutionCache() } = options;
  const given = plans.map((plan, position) => options.names?.[position] ?? plan.name);
  const names = given.map((name, position) =>
    given.indexOf(name) === given.lastIndexOf(name) ? name : `${name} (${position + 1})`,
  );
  const solved = plans.map((plan, position) => {
    const onProgress: Progress = (done) =>
      options.onProgress?.((position + done) / plans.length, `Analysing ${names[position]}`);
    const network = new Network(plan, { stateBudget, cache });
    return { analysis: analyzeNetwork(network, { onProgress }), ratio: worstRatioOf(network) };
  });
  const analyses = solved.map(({ analysis }) => analysis);
  return {
    plans: solved.map(({ analysis, ratio }, position) => ({
      name: names[position],
      ok: analysis.ok,
      summary: summarize(analysis),
      ...ratio,
    })),
    weights: weightsOf(plans),
    ...differencesOf(plans),
    classes: classesOf(plans, analyses),
    ports: portsCompared(plans, analyses),
  };
}

function noValues(plans: Plan[]): null[] {
  return plans.map(() => null);
}

function weightsOf(plans: Plan[]): Comparison['weights'] {
  const rows = new Map<string, Comparison['weights'][number]>();
  plans.forEach(({ schedulers }, position) => {
    for (const scheduler of schedulers) {
      for (const queue of scheduler.queues) {
        const row = getOrCreate(rows, JSON.stringify([scheduler.id, queue.id]), () => ({
          scheduler: scheduler.id,
          queue: queue.id,
          values: noValues(plans),
        }));
        row.values[position] = { weight: queue.weight, share: shareOf(scheduler, queue) };
      }
    }
  });
  return [...rows.values()].filter(({ values }) => values.some((value) => value && value.share < 1));
}

function classesOf(plans: Plan[], analyses: Analysis[]): Comparison['classes'] {
  const ids = new Set(plans.flatMap(({ classes }) => classes.map(({ id }) => id)));
  return Array.from(ids, (id) => ({
    id,
    values: plans.map((plan, position) => {
      if (!plan.classes.some((each) => each.id === id)) return null;
      const results = analyses[position].demands.filter((_, index) =>
        plan.demands[index].classes.some((each) => each.id === id),
      );
      const routed = results.filter((result) => result.routed);
      const worst = (figure: (result: DemandResult) => Figure): Figure | null =>
        routed.length > 0 ? routed.map(figure).reduce(worseFigure) : null;
      const missed = results.filter(
        ({ routed, misses }) => !routed || misses?.some((miss) => miss.class === id),
      ).length;
      return {
        demands: results.length,
        missed,
        loss: worst(({ loss }) => loss),
        delay: worst(({ delay }) => delay),
        jitter: worst(({ jitter }) => jitter),
      };
    }),
  }));
}

function portsCompared(plans: Plan[], analyses: Analysis[]): Comparison['ports'] {
  const rows = new Map<
    string,
    { link: string; from: string; to: string; plans: number; classes: Map<string, (ClassAtPort | null)[]> }
  >();
  plans.forEach((plan, position) => {
    const sourcesOf = new Map<string, Set<string>>();
    for (const { classes, source } of plan.demands)
      for (const { id } of classes) getOrCreate(sourcesOf, id, () => new Set()).add(source.id);
    for (const { index, link, from, to, scheduler } of portsOf(plan)) {
      const row = getOrCreate(rows, JSON.stringify([link.id, from, to]), () => ({
        link: link.id,
        from,
        to,
        plans: 0,
        classes: new Map(),
      }));
      row.plans++;
      analyses[position].ports[index].queues.forEach((result, queue) => {
        const { id, ok, offered, lossBudget, loss, meanDelay, maxDelay, admissibleKind, worstSource } = result;
        for (const name of scheduler.queues[queue].classes) {
          const [flows, admissible] = [result.flows, result.admissible].map((counts) =>
            Object.fromEntries(Object.entries(counts).filter(([source]) => sourcesOf.get(name)?.has(source))),
          );
          getOrCreate(row.classes, name, () => noValues(plans))[position] = {
            queue: id,
            ok,
            offered,
            lossBudget,
            loss,
            meanDelay,
            maxDelay,
            flows,
            admissible,
            admissibleKind,
            worstSource,
          };
        }
      });
    }
  });
  return [...rows.values()]
    .filter((row) => row.plans > 1)
    .map(({ link, from, to, classes }) => ({
      link,
      from,
      to,
      classes: Array.from(classes, ([id, values]) => ({ id, values })),
    }));
}
