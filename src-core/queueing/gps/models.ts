// Each model turns one queue of a weighted port into a single queue with a modulated service rate.
import { maxOf, sumOf } from '../../numeric/lists.ts';
import { superpose, type Chain, type Copies } from '../../traffic/chain.ts';
import { checkBudget } from '../fluid/answers.ts';
import { activeQueues, inputsOf, partsOf, shareFlows, statesOf } from '../fluid/inputs.ts';
import { buildQueue, outlineOf, type FluidModel } from '../fluid/model.ts';
import type { Refusal } from '../method.ts';
import { standingOf, type PortLoad, type QueueLoad } from '../port.ts';
import { alwaysBusy, departuresOf, neverBusy } from './departures.ts';

export interface Budget {
  stateBudget: number;
  /** Set when the joint chain will not be built, so that only its parts have to fit. */
  partsOnly?: boolean;
}

type ModelBuilder = (port: PortLoad, queue: number, budget: Budget) => FluidModel | Refusal;

/** A queue of the top priority level, with its weight ω as a share of that level. */
interface Member {
  load: QueueLoad;
  share: number;
}

interface Level {
  capacity: number;
  own: Member;
  /** The other queues that carry traffic. */
  peers: Member[];
  /** The shares of those that carry none. */
  idleShares: number[];
}

/** Service at the guaranteed rate g, whatever the others do. */
const guaranteedModel = onTopLevel(({ capacity, own }, budget) => {
  const inputs = inputsOf([[own.load], []]);
  const refusal = budget.partsOnly ? undefined : checkBudget(statesOf(inputs), budget);
  return refusal ?? { parts: partsOf(inputs), capacity: own.share * capacity };
});

/** Service at C − Σ min(rⱼ, gⱼ), as if the others never had a backlog: Nordström's (5). */
export const optimisticModel = onTopLevel(({ capacity, own, peers }, budget) => {
  const taken = (rates: Float64Array[], members: Member[]) =>
    rates[0].map((_, state) => sumOf(members, ({ share }, peer) => Math.min(rates[peer][state], share * capacity)));
  const loads = [own, ...peers].map(({ load }) => load);
  if (shareFlows(loads)) {
    const inputs = inputsOf(loads.map((load) => [load]));
    const refusal = checkBudget(statesOf(inputs), budget);
    if (refusal) return refusal;
    const joint = superpose(partsOf(inputs), loads.length);
    return { parts: [single({ ...joint, rates: [joint.rates[0], taken(joint.rates.slice(1), peers)] })], capacity };
  }
  const [inputs, ...others] = loads.map((load) => inputsOf([[load], []]));
  const states = budget.partsOnly
    ? maxOf(others, statesOf)
    : others.reduce((count, other) => count * statesOf(other), statesOf(inputs));
  const refusal = checkBudget(states, budget);
  if (refusal) return refusal;
  const service = others.map((other, peer) => {
    const chain = superpose(partsOf(other), 2);
    return single({ ...chain, rates: [chain.rates[1], taken(chain.rates, [peers[peer]])] });
  });
  return { parts: [...partsOf(inputs), ...service], capacity };
});

/** What the others leave unused is shared by weight among the backlogged queues: Mao and Panwar's (1). */
export const lmpModel = withDepartures(({ capacity, own, peers }, departures) => {
  const weighted = departures.map(({ rates: [rate, backlogged], ...chain }, peer) =>
    single({ ...chain, rates: [rate, backlogged.map((flag) => flag * peers[peer].share)] }),
  );
  const joint = superpose(weighted, 2);
  const [used, backloggedShare] = joint.rates;
  const othersGuaranteed = (1 - own.share) * capacity;
  const taken = used.map(
    (rate, state) => othersGuaranteed - ((othersGuaranteed - rate) * own.share) / (own.share + backloggedShare[state]),
  );
  return { parts: [single({ ...joint, rates: [used.map(() => 0), taken] })], capacity };
});

/** Of what queue j leaves unused, this one gets ω/(1 − ωⱼ), as if all the rest were backlogged. */
const staticShareModel = withDepartures(({ capacity, own, peers, idleShares }, departures) => {
  const portion = (share: number) => own.share / (1 - share);
  const shares = [...peers.map(({ share }) => share), ...idleShares];
  return {
    parts: departures.map(({ rates: [used], ...chain }, peer) =>
      single({ ...chain, rates: [used.map(() => 0), used.map((rate) => rate * portion(peers[peer].share))] }),
    ),
    capacity: capacity * (own.share + sumOf(shares, (share) => share * portion(share))),
  };
});

/** Queues of lower priority take nothing from a fluid above them, so only the top level counts. */
function onTopLevel(build: (level: Level, budget: Budget) => FluidModel | Refusal): ModelBuilder {
  return (port, queue, budget) => {
    const { higher, peers, share } = standingOf(port, queue);
    if (activeQueues(port, higher).length > 0)
      return { reason: 'Traffic of a higher priority is served before this queue.' };
    const own = { load: port.queues[queue], share };
    const shareOf = ({ weight }: QueueLoad) => (share * weight) / own.load.weight;
    const active = activeQueues(port, peers);
    const idle = peers.map((peer) => port.queues[peer]).filter((load) => !active.includes(load));
    const members = active.map((load) => ({ load, share: shareOf(load) }));
    return build({ capacity: port.capacity, own, peers: members, idleShares: idle.map(shareOf) }, budget);
  };
}

/** A model whose service comes from the departures of the other queues, each solved alone at its guaranteed rate. */
function withDepartures(serve: (level: Level, departures: Chain[]) => FluidModel): ModelBuilder {
  return onTopLevel((level, budget) => {
    if (shareFlows([level.own, ...level.peers].map(({ load }) => load))) {
      return { reason: 'It takes the queues to be independent, but a layered source feeds several of them.' };
    }
    const inputs = inputsOf([[level.own.load], []]);
    let states = budget.partsOnly ? 1 : statesOf(inputs);
    const plans: (() => Chain)[] = [];
    for (const { load, share } of level.peers) {
      const refusal = checkBudget(states, budget, 'at least ');
      const plan = refusal ?? planDepartures(load, share * level.capacity, budget);
      if ('reason' in plan) return plan;
      states *= plan.states;
      plans.push(plan.solve);
    }
    const refusal = checkBudget(states, budget);
    if (refusal) return refusal;
    const { parts, capacity } = serve(
      level,
      plans.map((solve) => solve()),
    );
    return { parts: [...partsOf(inputs), ...parts], capacity };
  });
}

/** The size of a queue's departure process, known before any of it is solved. */
function planDepartures(
  load: QueueLoad,
  capacity: number,
  budget: Budget,
): { states: number; solve: () => Chain } | Refusal {
  const inputs = inputsOf([[load], []]);
  const model = { parts: partsOf(inputs), capacity };
  const { meanDrift, largestDrift } = outlineOf(model);
  if (meanDrift >= 0) return { states: 1, solve: () => alwaysBusy(capacity) };
  const refusal = checkBudget(statesOf(inputs), budget, 'at least ');
  if (refusal) return refusal;
  const queue = buildQueue(model);
  if (largestDrift <= 0) return { states: queue.drifts.length, solve: () => neverBusy(queue, capacity) };
  return { states: queue.down.length + 1, solve: () => departuresOf(queue, model) };
}

function single(chain: Chain): Copies {
  return { chain, count: 1 };
}

/** By the name of its method, each model and the kind of its figures. */
export const WEIGHTED_MODELS = {
  'gps-lmp': { build: lmpModel, kind: 'estimate' },
  'gps-static-share': { build: staticShareModel, kind: 'estimate' },
  'gps-optimistic': { build: optimisticModel, kind: 'lower-bound' },
  'guaranteed-rate': { build: guaranteedModel, kind: 'upper-bound' },
} as const;
