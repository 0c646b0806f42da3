import { isWithin } from '../../numeric/rounding.ts';
import { tailDecay, type Population } from '../../traffic/effective-bandwidth.ts';
import { excessRate } from '../../traffic/rate-tails.ts';
import { withRates } from '../../traffic/source.ts';
import type { Backlogs } from '../port.ts';
import type { Reduction } from './reduction.ts';

export interface ReducedQueue extends Reduction, Omit<Backlogs, 'buffer'> {
  /** Of the tail, per bit and positive; 0 when unstable, and Infinity when no queue ever builds. */
  decay: number;
  /** The rate, in bit/s, lost with no buffer. */
  excess: number;
  /** The part of that by which the mean load exceeds the capacity. */
  overload: number;
  /** How many standard deviations the capacity is above the mean, as far as the rate is a sum of many small ones. */
  rarity: number;
  /** The largest flow, in standard deviations of the rate. */
  grain: number;
}

/** At a load of 1, drift and steepness vanish together. Their ratio is read this close to it. */
const LEAST_DRIFT = 1e-6;
/** A rate counts as normal not at all, and in full, when its standard deviation is this many times its largest flow. */
const FLOWS_IN_A_DEVIATION = [1.5, 4];
const MOST_RARITY = 7;

export function solveReduction(reduction: Reduction): ReducedQueue {
  const { populations, capacity, total, blocking, smallestPacket } = reduction;
  const { rarity, grain } = normalityOf(reduction);
  const excess = excessRate(total, capacity);
  const decay = tailDecay(populations, capacity);
  const drift = Math.max(Math.abs(capacity - total.mean), LEAST_DRIFT * total.mean);
  const steepness =
    total.mean <= capacity
      ? drift > capacity - total.mean
        ? tailDecay(populations, total.mean + drift)
        : decay
      : tailDecay(populations.map(mirrored), total.peak - total.mean + drift);
  const overload = Math.max(0, total.mean - capacity);
  return {
    capacity,
    populations,
    total,
    blocking,
    smallestPacket,
    decay,
    excess,
    overload,
    byChance: Math.max(0, excess - overload),
    steepness,
    drift,
    rarity,
    grain,
  };
}

function normalityOf({ total, capacity }: Reduction): Pick<ReducedQueue, 'rarity' | 'grain'> {
  if (total.mean >= capacity || isWithin(total.peak, capacity)) return { rarity: 0, grain: 1 };
  const { exponent, variance } = total.saddlePoint(capacity);
  const [few, many] = FLOWS_IN_A_DEVIATION;
  const grain = total.step / Math.sqrt(variance);
  const smoothness = Math.min(1, Math.max(0, (1 / grain - few) / (many - few)));
  return { rarity: smoothness * Math.min(MOST_RARITY, Math.sqrt(2 * exponent)), grain };
}

/** The room left in an overloaded buffer is itself a queue, fed by what the flows do not send. */
function mirrored({ source, count }: Population): Population {
  const rates = source.rates.map((rate) => source.peak - rate);
  return { source: withRates(source, rates), count };
}

/**
 * The rate, in bit/s, that the fluid loses from a buffer.
 *
 * The rate of many flows crosses the capacity only briefly, so the first bits of buffer save far more than the decay
 * says. For a normal rate, the exponent of the loss grows by rarity·√(2b/3), and not by b = steepness·buffer. A third of the
 * difference is counted, up to where it peaks; the rest is a margin for rates that are not normal.
 */
export function overflowRate(reduced: ReducedQueue, buffer: number): number {
  const { overload, rarity, grain, steepness } = reduced;
  if (rarity === 0) return overload + lostByChance(reduced, buffer);
  const early = Math.min(steepness * buffer, rarity ** 2 / 6);
  // The square root holds only past the buffer that fills between two changes of the rate.
  const start = rarity * grain ** 3;
  const gain = rarity * Math.sqrt(2 / 3) * (Math.sqrt(early + start) - Math.sqrt(start)) - early;
  return lostByChance(reduced, buffer) * Math.exp(-Math.max(0, gain) / 3);
}

/**
 * Service left unused, less fluid lost, is the drift. Their ratio is e^(steepness·buffer) times a factor that is known
 * with no buffer, and is taken to stay as it is. That is exact for one on-off flow. For more, the factor grows with the
 * buffer, since it takes a higher rate to fill a deeper one, so the true loss is lower.
 */
export function lostByChance({ byChance, steepness, drift }: Omit<Backlogs, 'buffer'>, buffer: number): number {
  if (buffer === 0 || byChance === 0) return byChance;
  const exponent = steepness * buffer;
  return (byChance * Math.exp(-exponent)) / (1 - (byChance * Math.expm1(-exponent)) / drift);
}
