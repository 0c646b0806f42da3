import type { DemandResult, Outage, QueueResult } from '../network/results.ts';
import type { Figure } from '../queueing/figure.ts';

// What a simulation takes and returns, and `simulate --json` prints. Numbers are in bit, bit/s and s.

export interface SimulationOptions {
  /** One port, by its two nodes; `link` tells parallel links apart. With neither a port nor a demand: the network. */
  port?: { from: string; to: string; link?: string };
  /** One demand, with every port that carries it. */
  demand?: string;
  /** What is out of service throughout. The traffic is on its new routes from the start. */
  outage?: Outage;
  /** `fluid` needs a port, and feeds it directly from the sources. The default is `packet`. */
  model?: 'packet' | 'fluid';
  seed?: number;
  /** In all the replications together. */
  events?: number;
  replications?: number;
}

export const SIMULATION_DEFAULTS = { model: 'packet', seed: 1, events: 40_000_000, replications: 16 } as const;

/** The least and the most that each option may be. */
export const SIMULATION_RANGES = {
  seed: [0, 2 ** 32 - 1],
  events: [1000, 1e12],
  replications: [8, 1000],
} as const;

export interface Simulation {
  model: 'packet' | 'fluid';
  seed: number;
  replications: number;
  /** How many were played, warm-up included. */
  events: number;
  /** The simulated time that was measured, in all the replications together. */
  seconds: number;
  /** In the order of the analysis. */
  ports: SimulatedPort[];
  demands: SimulatedDemand[];
  warnings: string[];
}

/** A figure with its 95 % interval. `low` and `high` are null where `value` is. */
export interface Measured extends Figure {
  low: number | null;
  high: number | null;
  /** Too few losses were seen to measure. `value` is then `high`, a limit at 95 %, and `reason` says so. */
  upperLimit?: true;
}

/** The delay that is exceeded with `probability`: the loss target, or a larger one if the run was too short for that. */
export interface TailDelay extends Measured {
  probability: number;
}

/** The chance of more than `at`, with its 95 % interval. */
export interface TailPoint {
  at: number;
  value: number;
  low: number;
  high: number;
}

export interface SimulatedPort {
  link: string;
  from: string;
  to: string;
  queues: SimulatedQueue[];
}

/** Delays are waits, without transmission. */
export interface SimulatedQueue {
  id: string;
  /** The mean rate that reached it. */
  offered: number;
  /** As in the analysis. */
  lossBudget: number | null;
  loss: Measured;
  meanDelay: Measured;
  tailDelay: TailDelay;
  /** The longest wait seen, and so a lower bound. */
  maxDelay: Figure;
  /** P(queue > size) at a random time, and P(wait > time), as far out as was measured. Only for one port or demand. */
  tail?: TailPoint[];
  waitTail?: TailPoint[];
  computed: Pick<QueueResult, 'loss' | 'meanDelay' | 'likelyDelay' | 'maxDelay'>;
}

/** End to end. For a layered source, each figure is that of the worst layer. */
export interface SimulatedDemand {
  id: string;
  loss: Measured;
  meanDelay: Measured;
  tailDelay: TailDelay;
  /** The longest delay and the widest spread of waits that were seen, and so lower bounds. */
  delay: Figure;
  jitter: Figure;
  computed: Pick<DemandResult, 'loss' | 'delay' | 'jitter'>;
}
