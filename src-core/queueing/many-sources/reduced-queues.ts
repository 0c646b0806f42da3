import { getOrCreate } from '../../numeric/lists.ts';
import type { PortLoad } from '../port.ts';
import { solveReduction, type ReducedQueue } from './overflow.ts';
import { reductionsOf, type Reduction } from './reduction.ts';

/** A reduction that is solved when first needed. Many never are, since their mean rate alone rules them out. */
export interface Candidate extends Reduction {
  solved?: ReducedQueue;
}

// A verdict asks the same of one port several times over. A search makes thousands of short-lived ports, and a WeakMap
// of them triples the time spent collecting garbage.
const MOST_PORTS_KNOWN = 32;
let known = new Map<PortLoad, Candidate[][]>();

/** The first counts on nothing that the queue's peers leave unused, and the last pools the queue with them all. */
export function candidatesOf(port: PortLoad, index: number): Candidate[] {
  if (known.size >= MOST_PORTS_KNOWN && !known.has(port)) known = new Map();
  return (getOrCreate(known, port, () => [])[index] ??= reductionsOf(port, index));
}

export function solved(candidate: Candidate): ReducedQueue {
  return (candidate.solved ??= solveReduction(candidate));
}

export function reducedQueues(port: PortLoad, index: number): ReducedQueue[] {
  return candidatesOf(port, index).map(solved);
}

/** The rate that a reduction loses whatever its buffer; negative by what it has to spare. */
export function meanSurplus({ total, capacity }: Reduction): number {
  return total.mean - capacity;
}
