import { dropperRates } from '../network/dropper-rates.ts';
import type { Network } from '../network/network.ts';
import type { Stream } from '../network/placement.ts';
import { loadOf } from '../network/port-load.ts';
import type { PortTask, Traffic } from '../network/port-task.ts';
import type { Route } from '../network/routing.ts';
import { getOrCreate } from '../numeric/lists.ts';
import type { TrafficClass } from '../plan/plan.ts';
import type { PortLoad } from '../queueing/port.ts';
import { EXIT, type Scenario, type ScenarioDemand, type Step } from './scenario.ts';

/** What is to be measured, as indexes into the network's ports and the plan's demands. */
export interface Target {
  ports: number[];
  demands: number[];
  curves: boolean;
}

/** The target's ports, every port that feeds them however indirectly, and all their traffic. The target's come first. */
export function buildScenario(network: Network, target: Target): Scenario {
  const included = [...upstreamOf(network, target.ports)];
  const positionOf = new Map(included.map((port, position) => [port, position]));
  const steps: Step[] = [];
  const addRoute = ({ route, tallies }: Stream): number[] => {
    const leaving = Array.from({ length: route.stops }, (): number[] => []);
    for (let step = route.steps.length - 1; step >= 0; step--) {
      const { tail, head } = route.steps[step];
      const port = positionOf.get(route.steps[step].port);
      const { queue } = tallies[step];
      leaving[tail].push(port === undefined ? EXIT : steps.push({ port, queue, next: leaving[head] }) - 1);
    }
    return leaving[0];
  };
  const firstSteps = new Map<Route, Map<TrafficClass, number[]>>();
  const firstStepsOf = (stream: Stream): number[] => {
    const byClass = getOrCreate(firstSteps, stream.route, () => new Map());
    return getOrCreate(byClass, stream.trafficClass, () => addRoute(stream));
  };
  const measured = new Set(target.demands);
  const demands = network.placement.streams.flatMap((streams, index): ScenarioDemand[] => {
    const { source, count, jitter } = network.plan.demands[index];
    if (count === 0 || !streams[0]?.route.steps.some(({ port }) => positionOf.has(port))) return [];
    const layers = streams.map((stream, layer) => ({
      rates: source.layers?.[layer].rates ?? source.rates,
      first: firstStepsOf(stream),
    }));
    return [{ source, count, jitter, layers, measured: measured.has(index) }];
  });
  const ports = included.map((port) => {
    const { task, load } = network.solver(port);
    return { ...evenlySplit(task), delay: network.ports[port].link.delay, dropperRates: dropperRates(load) };
  });
  return {
    ports,
    steps,
    demands,
    measuredPorts: target.ports.map((port) => positionOf.get(port)!),
    curves: target.curves,
  };
}

/** The port's mean load, without the allowance that the analysis makes for a hash. */
function evenlySplit({ capacity, queues }: PortTask): PortLoad {
  const even = (traffic: Traffic[]): Traffic[] => traffic.map((each) => ({ ...each, hashed: undefined }));
  return loadOf({ capacity, queues: queues.map((queue) => ({ ...queue, traffic: even(queue.traffic) })) });
}

function upstreamOf({ routes, plan }: Network, ports: number[]): Set<number> {
  const feeders = new Map<number, Set<number>>();
  for (const route of new Set(routes.filter((_, index) => plan.demands[index].count > 0))) {
    const entering = Array.from({ length: route?.stops ?? 0 }, (): number[] => []);
    for (const { port, tail, head } of route?.steps ?? []) {
      entering[head].push(port);
      for (const feeder of entering[tail]) getOrCreate(feeders, port, () => new Set()).add(feeder);
    }
  }
  const reached = new Set(ports);
  for (const port of reached) for (const feeder of feeders.get(port) ?? []) reached.add(feeder);
  return reached;
}
