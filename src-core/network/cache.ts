import { areAlike, getOrCreate } from '../numeric/lists.ts';
import { roundUp } from '../numeric/rounding.ts';
import type { Demand, Plan, Queue } from '../plan/plan.ts';
import type { Source } from '../traffic/source.ts';
import { areQueuedAlike, placeTraffic, type Placement } from './placement.ts';
import type { PortTask, QueueTask } from './port-task.ts';
import { isRoutedAlike, routeDemands, type Route } from './routing.ts';
import type { Port } from './topology.ts';

const PORTS_A_GENERATION = 20_000;
const ANSWERS_A_PORT = 500;
const MOST_NAMES = 100_000;

/** Remembers the answer to a question about one port. */
export type Memo = <Answer>(question: string, find: () => Answer) => Answer;

/**
 * Answers about ports, filed by content, so that identical ports are solved once and an edit re-solves only what it
 * changed. Pass one to successive analyses of any plans. It never changes a result, and its memory is limited.
 */
export class SolutionCache {
  private recent = new Map<string, Map<string, unknown>>();
  private older = new Map<string, Map<string, unknown>>();
  private readonly numbers = new Map<string, number>();
  private readonly numbered = new WeakMap<object, number>();
  private nextNumber = 0;
  private routed?: { plan: Plan; routes: (Route | null)[] };
  private placed?: { demands: Demand[]; ports: Port[]; routes: (Route | null)[]; placement: Placement };

  /**
   * The plan's routes with nothing down. Most edits move none, so those of the last plan are kept.
   * @internal
   */
  routesOf(plan: Plan): (Route | null)[] {
    const routes = this.routed && isRoutedAlike(plan, this.routed.plan) ? this.routed.routes : routeDemands(plan);
    this.routed = { plan, routes };
    return routes;
  }

  /**
   * Where the traffic is on these routes. The last placement is kept while the demands are the very same objects.
   * @internal
   */
  placementOf(plan: Plan, ports: Port[], routes: (Route | null)[]): Placement {
    const last = this.placed;
    const isKept =
      last?.routes === routes &&
      last.placement.unserved.size === 0 &&
      areAlike(last.demands, plan.demands) &&
      areQueuedAlike(last.ports, ports);
    const placement = isKept ? last.placement : placeTraffic(plan, ports, routes);
    this.placed = { demands: plan.demands, ports, routes, placement };
    return placement;
  }

  /**
   * The port's memo. Ports that differ only in weights, jitter or held traffic share one, so a question must include
   * whichever of those it depends on.
   * @internal
   */
  memoOf(task: PortTask): Memo {
    const key = this.keyOf(task);
    const answers = getOrCreate(this.recent, key, () => this.older.get(key) ?? new Map<string, unknown>());
    if (this.recent.size >= PORTS_A_GENERATION) [this.older, this.recent] = [this.recent, new Map()];
    return <Answer>(question: string, find: () => Answer): Answer => {
      if (answers.size >= ANSWERS_A_PORT) answers.clear();
      return getOrCreate(answers, question, find) as Answer;
    };
  }

  private keyOf({ capacity, queues }: PortTask): string {
    let key = String(capacity);
    for (const { queue, lossBudget, traffic } of queues) {
      key += `|${this.numberOf(queue, () => ({ ...queue, weight: undefined }))} ${lossBudget}`;
      for (const { source, count, ownJitter, forwarded, hashed } of traffic) {
        key += ` ${this.numberOf(source, () => source.definition)}×${roundUp(count)}`;
        if (ownJitter > 0) key += `~${ownJitter}`;
        if (forwarded > 0) key += `>${forwarded}`;
        if (hashed) key += `#${hashed.variance} ${hashed.most}`;
      }
    }
    return key;
  }

  /** A short name for an object's content. A source's layers are settled by its queue, so its definition is enough. */
  private numberOf(item: Queue | Source, content: () => object): number {
    let number = this.numbered.get(item);
    if (number === undefined) {
      if (this.numbers.size >= MOST_NAMES) this.numbers.clear();
      number = getOrCreate(this.numbers, JSON.stringify(content()), () => this.nextNumber++);
      this.numbered.set(item, number);
    }
    return number;
  }
}

export function jitterKey({ traffic }: QueueTask): string {
  return traffic.map(({ jitters }) => jitters.map(({ jitter, share }) => `${jitter}:${share}`).join()).join(';');
}
