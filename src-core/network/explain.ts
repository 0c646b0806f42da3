import { sumOf } from '../numeric/lists.ts';
import { isWithin } from '../numeric/rounding.ts';
import { countOf, formatCount, formatProbability, formatRate, formatTime, withKind } from '../plan/format.ts';
import { valueOrInfinity, type Kind } from '../queueing/figure.ts';
import { meanRate } from '../queueing/port.ts';
import { loadFits, servableRate } from '../queueing/service.ts';
import { worstSource, type Verdict } from '../queueing/verdict.ts';
import type { HopLosses } from './demand-figures.ts';
import type { Network } from './network.ts';
import type { Stream } from './placement.ts';
import type { PortSolver } from './port-solver.ts';
import { offeredRate } from './port-task.ts';
import type { Analysis, Miss } from './results.ts';
import { worstPath, worstPathSum } from './routing.ts';

/** `Oslo → Bergen`. */
export function portLabel({ from, to }: { from: string; to: string }): string {
  return `${from} → ${to}`;
}

/** The verdict of a whole analysis in a sentence. */
export function summarize({ ok, ports, demands }: Analysis): string {
  const failingPorts = ports.filter((port) => !port.ok).length;
  const portClause = `${countOf(failingPorts, 'port')} of ${formatCount(ports.length)} ${failingPorts === 1 ? 'is' : 'are'} over budget`;
  if (demands.length === 0) return 'The plan has no demands yet.';
  if (ok) {
    const met =
      demands.length === 1
        ? 'The one demand meets its targets'
        : `All ${countOf(demands.length, 'demand')} meet their targets`;
    return failingPorts === 0 ? `${met}.` : `${met}, but ${portClause}.`;
  }
  const cutOff = demands.filter((demand) => !demand.routed).length;
  const missing = demands.filter((demand) => !demand.ok).length - cutOff;
  const clauses = [
    missing > 0 &&
      `${countOf(missing, 'demand')} of ${formatCount(demands.length)} ${missing === 1 ? 'misses' : 'miss'} a target`,
    cutOff > 0 && `${countOf(cutOff, 'demand')} ${cutOff === 1 ? 'has' : 'have'} no route`,
    failingPorts > 0 && portClause,
  ];
  return `${clauses.filter(Boolean).join('; ')}.`;
}

/** `kind` is the one that the queue's loss earns in its network. */
export function whyQueueFails({ task, load }: PortSolver, index: number, verdict: Verdict, kind: Kind): string {
  const { loss, note } = verdict;
  const queue = load.queues[index];
  if (!loadFits(load, index)) {
    const [offered, servable] = [meanRate(queue), servableRate(load, index)].map((rate) => formatRate(rate));
    const mean = formatRate(offeredRate(task.queues[index]));
    if (mean === offered) return `It is offered ${mean} on average and can be served ${servable}.`;
    const allowance = task.queues[index].traffic.some(({ hashed }) => hashed)
      ? 'with an uneven split'
      : 'in whole flows';
    return `It is offered ${mean} on average, or ${offered} ${allowance}, and can be served ${servable}.`;
  }
  const worst = worstSource(queue, verdict);
  if (worst && isWithin(loss.value, queue.lossBudget!)) {
    const [own, whole, budget] = [worst.loss, loss.value, queue.lossBudget!].map(formatProbability);
    return (
      `Flows of source ${worst.source} lose ${withKind(own, 'estimate')}, which is over the budget of ${budget}, though the queue as a whole ` +
      `loses ${withKind(whole, kind)}. Large packets and bursty flows lose more than the rest.`
    );
  }
  const cause =
    loss.value === 1 && note
      ? note
      : queue.model === 'packet'
        ? 'Packets collide in its short buffer.'
        : 'Bursts overflow its buffer.';
  return `Its loss of ${withKind(formatProbability(loss.value), kind)} is over the budget of ${formatProbability(queue.lossBudget!)}. ${cause}`;
}

export function whyNoRoute(network: Network, demand: number): string {
  const { from, to, path } = network.plan.demands[demand];
  const unserved = network.placement.unserved.get(demand);
  if (unserved)
    return `Its route takes ${portLabel(unserved.port)}, which has no queue for class ${unserved.trafficClass.id}.`;
  return path ? 'A link of its explicit path is down.' : `No route leads from ${from} to ${to}.`;
}

/** The time that light takes over a stream's longest path. */
export function propagationOf(network: Network, { route }: Stream): number {
  return worstPathSum(route, (step) => network.ports[route.steps[step].port].link.delay);
}

export function whyMissed(network: Network, stream: Stream, miss: Miss, losses: HopLosses): string {
  const { route, tallies } = stream;
  const place = (step: number): string => {
    const port = network.ports[tallies[step].port];
    return `queue ${port.scheduler.queues[tallies[step].queue].id} of ${portLabel(port)}`;
  };
  const largest = (cost: (step: number) => number): number =>
    worstPath(route, cost).reduce((worst, step) => (cost(step) > cost(worst) ? step : worst));

  if (miss.target === 'maxLoss' || miss.target === 'maxHopLoss') {
    const step = largest((at) => valueOrInfinity(losses(tallies[at])));
    const figures = `of ${withKind(formatProbability(miss.value!), miss.kind)} is over the target of ${formatProbability(miss.limit)}`;
    return miss.target === 'maxLoss'
      ? `Its loss ${figures}, most of all in ${place(step)}.`
      : `Its loss in ${place(step)} ${figures}.`;
  }
  const name = miss.target === 'maxDelay' ? 'delay' : 'jitter';
  const wait = (at: number): number => valueOrInfinity(network.waitAt(stream, at));
  const step = largest(wait);
  if (miss.value === null) return `Its ${name} has no limit, because ${place(step)} is overloaded.`;
  const opening = `Its ${name} of ${withKind(formatTime(miss.value), miss.kind)} is over the target of ${formatTime(miss.limit)}`;
  const fixed = miss.target === 'maxDelay' ? propagationOf(network, stream) : stream.demand.jitter;
  if (fixed >= miss.limit) {
    return `${opening}: ${miss.target === 'maxDelay' ? 'propagation alone takes' : 'it enters the plan with'} ${formatTime(fixed)}.`;
  }
  const waiting = sumOf(worstPath(route, wait), wait);
  return `${opening}. Full buffers take ${formatTime(waiting)} of that, ${formatTime(wait(step))} in ${place(step)}.`;
}
