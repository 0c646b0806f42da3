import { SolverError } from '../../numeric/kernel.ts';
import { sumOf } from '../../numeric/lists.ts';
import { dominantMode } from '../../traffic/dominant-mode.ts';
import type { Kind } from '../figure.ts';
import { NEVER_QUEUES, unstable } from '../fluid/answers.ts';
import { outlineOf, type FluidModel } from '../fluid/model.ts';
import { manySources } from '../many-sources/many-sources.ts';
import { DEFAULT_REQUEST, isRefusal } from '../method.ts';
import { meanRate, standingOf, type PortLoad } from '../port.ts';
import { WEIGHTED_MODELS } from './models.ts';

export interface CaudalOptions {
  /** `load` is the port's mean rate over its capacity, which is varied. `weight` is the queue's share of its level. */
  over: 'load' | 'weight';
  values: number[];
  /** By default `gps-lmp`, and `many-sources` where that does not apply. For a queue alone on top, each is exact. */
  method?: keyof typeof WEIGHTED_MODELS;
  /** Limits the other queues' chains. The queue's own flows may be any number. */
  stateBudget?: number;
}

/** The decay rate per bit with the method that gave it, or why there is none. */
type Decay = { decayRate: number; kind: Kind; method: string } | { decayRate: null; reason: string };

export type CaudalPoint = { value: number } & Decay;

/** Mao and Panwar's caudal characteristic curve of a queue. */
export function caudalCurve(port: PortLoad, queue: number, options: CaudalOptions): CaudalPoint[] {
  const { over, values, method, stateBudget = DEFAULT_REQUEST.stateBudget } = options;
  const { build, kind } = WEIGHTED_MODELS[method ?? 'gps-lmp'];
  const isAlone = standingOf(port, queue).peers.length === 0;
  const decayAt = (value: number): Decay => {
    if (!(value > 0 && value < (over === 'load' ? Infinity : 1))) {
      return without(over === 'load' ? 'A load must be above 0.' : 'A share must be between 0 and 1.');
    }
    if (port.queues[queue].flows.length === 0) return without('The queue carries no traffic.');
    const varied = over === 'load' ? atLoad(port, value) : atShare(port, queue, value);
    try {
      const model = build(varied, queue, { stateBudget, partsOnly: true });
      if (!('reason' in model)) return decayOf(model, isAlone ? 'exact' : kind, method ?? 'gps-lmp');
      return method ? without(model.reason) : decayByManySources(varied, queue);
    } catch (error) {
      if (error instanceof SolverError) return without(error.message);
      throw error;
    }
  };
  return values.map((value) => ({ value, ...decayAt(value) }));
}

function without(reason: string): Decay {
  return { decayRate: null, reason };
}

function decayOf(model: FluidModel, kind: Kind, method: string): Decay {
  const { meanArrival, meanDrift, largestDrift } = outlineOf(model);
  if (largestDrift <= 0) return without(NEVER_QUEUES);
  if (meanDrift >= 0) return without(unstable(meanArrival, meanArrival - meanDrift).reason);
  return { decayRate: dominantMode(model.parts, model.capacity).decayRate, kind, method };
}

function decayByManySources(port: PortLoad, queue: number): Decay {
  const answer = manySources.solve(port, queue, DEFAULT_REQUEST);
  if (isRefusal(answer)) return without(answer.reason);
  if (answer.decayRate) return { decayRate: answer.decayRate, kind: answer.kind, method: manySources.name };
  return without(answer.loss === 0 ? NEVER_QUEUES : 'The mean load does not fit, so the queue has no decay rate.');
}

function atLoad(port: PortLoad, load: number): PortLoad {
  return { ...port, capacity: sumOf(port.queues, meanRate) / load };
}

/** The other queues of the level keep the ratios of their weights. */
function atShare(port: PortLoad, queue: number, share: number): PortLoad {
  const others = sumOf(standingOf(port, queue).peers, (peer) => port.queues[peer].weight) || 1;
  return {
    ...port,
    queues: port.queues.map((load, at) => (at === queue ? { ...load, weight: (others * share) / (1 - share) } : load)),
  };
}
