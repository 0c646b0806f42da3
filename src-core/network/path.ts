import { roundUp } from '../numeric/rounding.ts';
import type { Plan } from '../plan/plan.ts';
import { admissibleFlows } from './admission.ts';
import { hopDelay, hopLosses, timeFigure } from './demand-figures.ts';
import { admissionKind } from './kinds.ts';
import { Network, type NetworkOptions } from './network.ts';
import type { Stream } from './placement.ts';
import type { DemandPath, Stage } from './results.ts';
import { worstPath } from './routing.ts';
import { requireKnown } from './topology.ts';

/** One demand stage by stage: one entry for each of its classes. */
export function tracePath(plan: Plan, demand: string, options: NetworkOptions = {}): DemandPath[] {
  requireKnown('demand', [demand], plan.demands);
  return pathsOf(
    new Network(plan, options),
    plan.demands.findIndex(({ id }) => id === demand),
  );
}

export function pathsOf(network: Network, index: number): DemandPath[] {
  const demand = network.plan.demands[index];
  return demand.classes.map((trafficClass, position) => {
    const stream: Stream | undefined = network.placement.streams[index][position];
    const stages = stream ? stagesOf(network, stream) : [];
    const room = stages.map(({ flows, admissible }) => admissible - flows);
    const ports = (stream?.route.steps ?? []).map(({ port, share }) => {
      const { link, from, to } = network.ports[port];
      return { link: link.id, from, to, share };
    });
    const bottleneck = stream ? room.indexOf(Math.min(...room)) : null;
    return { demand: demand.id, class: trafficClass.id, source: demand.source.id, ports, stages, bottleneck };
  });
}

function stagesOf(network: Network, stream: Stream): Stage[] {
  const losses = hopLosses(network);
  let delay = 0;
  return worstPath(stream.route, (step) => hopDelay(network, stream, step)).map((step) => {
    const { port, queue } = stream.tallies[step];
    const { link, from, to } = network.ports[port];
    const solver = network.solver(port);
    const task = solver.task.queues[queue];
    const traffic = task.traffic.find(({ source }) => source.id === stream.demand.source.id)!;
    const admissible = admissibleFlows(solver, queue, traffic);
    delay += hopDelay(network, stream, step);
    return {
      link: link.id,
      from,
      to,
      queue: task.queue.id,
      ok: solver.verdict(queue).ok,
      jitterIn: timeFigure(network.jitters.at(stream, step), network.jitters.isProven(stream, step)),
      delay: timeFigure(delay, network.jitters.isProven(stream, step + 1)),
      loss: losses(stream.tallies[step]),
      lossBudget: task.lossBudget,
      flows: roundUp(traffic.count),
      admissible,
      admissibleKind: admissionKind(network, port, queue, traffic.source, admissible),
    };
  });
}
