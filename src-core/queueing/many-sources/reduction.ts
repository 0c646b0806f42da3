import { maxOf, minOf, sumOf } from '../../numeric/lists.ts';
import type { Population } from '../../traffic/effective-bandwidth.ts';
import { TotalRate } from '../../traffic/total-rate.ts';
import { mixTraffic } from '../mixture.ts';
import { largestPacket, standingOf, type Flows, type PortLoad } from '../port.ts';
import { byLoadPerWeight } from '../service.ts';

/** A single queue whose backlog is never below that of one queue of a scheduled port. */
export interface Reduction {
  capacity: number;
  /** Where a flow can arrive in clumps, a clump stands for its packet. */
  populations: Population[];
  total: TotalRate;
  /** How far service falls behind, in bits, while a packet of any other queue is sent. */
  blocking: number;
  smallestPacket: number;
}

const MOST_PEERS_IN_ALL_SUBSETS = 3;

/**
 * While a queue is busy, it gets at least its share γ of what is left by higher priorities and by any set M of its peers,
 * γ being its weight over the weights outside M. So it is no worse off than a queue of rate γC that also takes γ times
 * their traffic. There is one reduction for each M.
 */
export function reductionsOf(port: PortLoad, index: number): Reduction[] {
  const { queues } = port;
  const { higher, peers, lower } = standingOf(port, index);
  const clumped = queues.some(({ flows }) => flows.some(({ ownJitter }) => ownJitter))
    ? { ...port, queues: queues.map((queue) => ({ ...queue, flows: queue.flows.map(inClumps) })) }
    : port;
  const smallestPacket = minOf(queues[index].flows, ({ source }) => source.packet);
  // An idle peer costs nothing in M, so it is always there.
  const busyPeers = peers.filter((peer) => queues[peer].flows.length > 0);
  return subsetsOf(port, busyPeers).map((subset) => {
    const outside = sumOf(busyPeers, (peer) => (subset.includes(peer) ? 0 : queues[peer].weight));
    const share = queues[index].weight / (queues[index].weight + outside);
    const others = [...higher, ...subset].map((queue): [number, number] => [queue, share]);
    const populations = mixTraffic(clumped, [[index, 1], ...others]);
    const blocking = share * maxOf([...peers, ...lower], (queue) => largestPacket(queues[queue]));
    return { capacity: share * port.capacity, populations, total: TotalRate.of(populations), blocking, smallestPacket };
  });
}

/** A demand's own jitter lets all that a flow sends in that time arrive at once. */
function inClumps(flows: Flows): Flows {
  const { source, ownJitter } = flows;
  if (!ownJitter) return flows;
  const { definition, packet, peak } = source;
  const conforming = definition.type === 'token-bucket' ? definition.bucket + definition.mean * ownJitter : Infinity;
  return { ...flows, source: { ...source, packet: packet + Math.min(peak * ownJitter, conforming) } };
}

function subsetsOf(port: PortLoad, peers: number[]): number[][] {
  if (peers.length <= MOST_PEERS_IN_ALL_SUBSETS) {
    return peers.reduce<number[][]>((subsets, peer) => [...subsets, ...subsets.map((set) => [...set, peer])], [[]]);
  }
  const ordered = byLoadPerWeight(port, peers);
  return Array.from({ length: peers.length + 1 }, (_, length) => ordered.slice(0, length));
}
