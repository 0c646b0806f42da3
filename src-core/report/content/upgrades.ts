import { allBreaches, type Constraint } from '../../design/breach.ts';
import { dimension, type DimensionOptions, type Dimensioning, type SizedLink } from '../../design/dimension.ts';
import { Ladder } from '../../design/ladder.ts';
import { scenariosOf, Sizing } from '../../design/sizing.ts';
import { maxOf } from '../../numeric/lists.ts';
import type { Plan } from '../../plan/plan.ts';

export interface Upgrade extends Pick<SizedLink, 'id' | 'from' | 'to' | 'was' | 'capacity' | 'bundle' | 'decidedBy'> {
  /** The price of the added capacity, where the link has one. */
  addedCost?: number;
}

export interface Order extends Pick<Dimensioning, 'kind' | 'step' | 'sizes' | 'obstacles'> {
  upgrades: Upgrade[];
}

/** Its rungs are single bits a second, so that both today's capacities and those on sale are among them. */
const ANY_CAPACITY = new Ladder([1], 1e15);

/**
 * The least upgrades that meet every target while the other links stay as they are. `dimension` alone would also
 * shrink links, and then ask for more downstream to make up for the jitter that this adds.
 */
export function findUpgrades(plan: Plan, options: Omit<DimensionOptions, 'survive'>): Order {
  const { links, kind, step, sizes, obstacles } = dimension(plan, options);
  const onSale = new Ladder(
    sizes ?? [step!],
    maxOf(links, ({ capacity }) => capacity),
  );
  const sizing = new Sizing(scenariosOf(plan, false, options), ANY_CAPACITY);
  const [network] = sizing.scenarios;
  const rungOf = (capacity: number): number => Math.ceil(capacity) - 1;
  sizing.setAll(
    new Map(plan.links.map((link, index) => [link, rungOf(Math.max(link.capacity, links[index].capacity))])),
  );
  // Should keeping a link large break a target, only the whole dimensioning is known to hold.
  const mayKeep = ![...allBreaches(network)].some((breach) => sizing.matters(network, breach));

  const upgrades = plan.links.flatMap((link, index): Upgrade[] => {
    const { id, from, to, was } = links[index];
    let { capacity, decidedBy } = links[index];
    if (mayKeep ? capacity <= was : capacity === was) return [];
    if (mayKeep) {
      options.onProgress?.(1, 'Keeping the other links as they are');
      let stoppedBy: Constraint | undefined = sizing.tryLowering(link, rungOf(was));
      if (!stoppedBy) return [];
      let [failing, passing] = [onSale.rungFor(was) - 1, onSale.rungFor(capacity)];
      while (passing - failing > 1) {
        const middle = Math.floor((failing + passing) / 2);
        const constraint = sizing.tryLowering(link, rungOf(onSale.capacity(middle)));
        if (constraint) [failing, stoppedBy] = [middle, constraint];
        else passing = middle;
      }
      [capacity, decidedBy] = [onSale.capacity(passing), stoppedBy];
    }
    const count = sizes ? onSale.bundleOf(onSale.rungFor(capacity)) : 1;
    const bundle = count > 1 ? { count, size: capacity / count } : undefined;
    const addedCost = link.cost === undefined ? undefined : (link.cost * (capacity - was)) / 1e9;
    return [{ id, from, to, was, capacity, bundle, decidedBy, addedCost }];
  });
  return { kind: mayKeep ? sizing.kind : kind, step, sizes, obstacles, upgrades };
}
