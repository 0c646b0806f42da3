import { millsRatio, normalDensity } from '../numeric/distributions.ts';
import { findRoot } from '../numeric/roots.ts';
import { isWithin } from '../numeric/rounding.ts';
import type { Tilt, TotalRate } from './total-rate.ts';

/** How many totals one question may split into. Past that, a bound takes over, so that the cost stays limited. */
export const MOST_SPLITS = 2000;

/** Beyond this Chernoff exponent (a chance of 1e-40), a bound is as good as a value. */
export const NEGLIGIBLE_EXPONENT = 92;

/** Where one more flow makes a rate e^3 times rarer, the allowance for the lattice would pass a third. */
const STEEPEST_LATTICE = 3;

/**
 * E[(total − capacity)⁺], the rate that a link without a buffer loses. Exact for a few flows, and by a saddle-point
 * expansion for many, at most 3 % low. The cost does not depend on the number of flows.
 */
export function excessRate(total: TotalRate, capacity: number, effort = { splits: MOST_SPLITS }): number {
  if (isWithin(total.peak, capacity)) return 0;
  if (isWithin(capacity, total.least)) return total.mean - capacity;
  const tilt = total.saddlePoint(capacity);
  const overload = Math.max(0, total.mean - capacity);
  const steepness = Math.abs(tilt.slope) * total.step;
  if (tilt.exponent < NEGLIGIBLE_EXPONENT && total.isSmoothAt(tilt) && steepness < STEEPEST_LATTICE) {
    return overload + beyondSaddle(tilt, total.mean) * latticeAllowance(steepness);
  }
  if (tilt.exponent < NEGLIGIBLE_EXPONENT && effort.splits-- > 0) {
    return total.averageOverCoarsest(tilt, (rest) => excessRate(rest, capacity, effort));
  }
  // x⁺ ≤ e^(sx − 1) / s; near the mean, half a standard deviation is the better bound.
  const chernoff = Math.exp(-tilt.exponent - 1) / Math.abs(tilt.slope);
  return overload + Math.min(chernoff, Math.sqrt(total.tilt(0).variance) / 2);
}

/** The mean distance beyond the tilt's mean, on the side away from the true mean: Lugannani and Rice's expansion. */
function beyondSaddle({ slope, mean, variance, exponent }: Tilt, trueMean: number): number {
  const deviation = Math.sqrt(variance);
  const distance = Math.abs(mean - trueMean);
  const w = Math.sqrt(2 * exponent);
  // The expansion's terms cancel at the mean, where the normal distribution serves.
  if (w < 0.05) return normalDensity(w) * (deviation - distance * millsRatio(w));
  return normalDensity(w) * (1 / (slope * slope * deviation) + distance * (1 / w - millsRatio(w) - 1 / w ** 3));
}

/** The most by which rates on a lattice can exceed the continuous formula, for this slope times the lattice's step. */
function latticeAllowance(steepness: number): number {
  if (steepness < 1e-3) return 1;
  const gap = -Math.expm1(-steepness);
  const worstOffset = 1 / steepness - (1 - gap) / gap;
  return (steepness * Math.exp(-steepness * worstOffset)) / gap;
}

/** A rate that the total exceeds with at most about this probability; the peak if that is lower. */
export function rateExceeded(total: TotalRate, probability: number): number {
  if (total.step === 0) return total.peak;
  const target = -Math.log(probability);
  if (target === 0) return total.mean;
  let above = 1 / Math.sqrt(total.tilt(0).variance);
  for (let tilt = total.tilt(above); tilt.exponent < target; tilt = total.tilt((above *= 3))) {
    if (isWithin(total.peak, tilt.mean)) return total.peak;
  }
  // The square root of an exponent is close to linear in the slope, which shortens both searches.
  const past = (exponent: number): number => Math.sqrt(exponent) - Math.sqrt(target);
  const chernoff = total.tilt(findRoot((slope) => past(total.tilt(slope).exponent), 0, above, 1e-9));
  // Bahadur and Rao's factor, where it can be trusted, and half a flow for the lattice.
  const shortfall = (slope: number): number => {
    const { exponent, variance } = total.tilt(slope);
    return past(exponent - Math.log(millsRatio(slope * Math.sqrt(variance)) / Math.sqrt(2 * Math.PI)));
  };
  if (!total.isSmoothAt(chernoff) || shortfall(0) >= 0) return chernoff.mean;
  return Math.min(chernoff.mean, total.tilt(findRoot(shortfall, 0, chernoff.slope, 1e-9)).mean + total.step / 2);
}
