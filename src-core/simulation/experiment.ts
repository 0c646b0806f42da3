import { Network, type NetworkOptions } from '../network/network.ts';
import type { Progress } from '../network/results.ts';
import type { Route } from '../network/routing.ts';
import { findPort, requireKnown } from '../network/topology.ts';
import { sumOf } from '../numeric/lists.ts';
import { formatCount } from '../plan/format.ts';
import type { Plan } from '../plan/plan.ts';
import { quote, refuse } from '../plan/problems.ts';
import { buildScenario, type Target } from './build-scenario.ts';
import { fluidPace, simulateFluid } from './fluid/simulator.ts';
import { packetPace } from './packet/pace.ts';
import { simulatePackets } from './packet/simulator.ts';
import { Random } from './random.ts';
import { SIMULATION_DEFAULTS, SIMULATION_RANGES, type SimulationOptions } from './results.ts';
import type { Scenario } from './scenario.ts';
import type { OnEvents, Replication } from './tally.ts';
import { runLength, type Pace, type RunLength } from './time-scales.ts';

// Each of these takes memory in every solver process.
const MOST_FLOWS = 5_000_000;
const MOST_DEMANDS_MEASURED = 5000;

/** A simulation, checked and laid out. Its replications may run in any order and any process. */
export class Experiment {
  readonly network: Network;
  readonly model: 'packet' | 'fluid';
  readonly seed: number;
  readonly replications: number;
  /** Of its demands, only those with a route and with flows. */
  readonly target: Target;
  readonly pace: Pace;
  readonly length: RunLength;
  private readonly scenario: Scenario;
  private readonly eventsEach: number;

  /** Throws an InputError if the options name nothing in the plan, or too much. */
  constructor(plan: Plan, options: SimulationOptions & Pick<NetworkOptions, 'stateBudget' | 'cache'>) {
    this.model = options.model ?? SIMULATION_DEFAULTS.model;
    this.seed = wholeNumber(options, 'seed');
    this.replications = wholeNumber(options, 'replications');
    this.eventsEach = wholeNumber(options, 'events') / this.replications;
    if (this.model === 'fluid' && !options.port) refuse('model', 'the fluid simulator takes one port. Name it.');
    const { outage, stateBudget, cache } = options;
    this.network = new Network(plan, { outage, stateBudget, cache });
    this.target = targetOf(this.network, options);
    this.scenario = buildScenario(this.network, this.target);
    if (this.model === 'packet') checkSize(this.scenario, this.target);
    this.pace = this.model === 'fluid' ? fluidPace(this.scenario.ports[0]) : packetPace(this.scenario);
    this.length = runLength(this.pace, this.eventsEach);
  }

  /** It depends on the seed and its own number alone. */
  replicate(index: number, onProgress?: Progress): Replication {
    const random = new Random(this.seed, index);
    const onEvents: OnEvents = (events) => onProgress?.(Math.min(1, events / this.eventsEach), 'Simulating');
    return this.model === 'fluid'
      ? simulateFluid(this.scenario.ports[0], this.length, random, onEvents)
      : simulatePackets(this.scenario, this.length, random, onEvents);
  }

  replicateAll(onProgress?: Progress): Replication[] {
    const count = this.replications;
    return Array.from({ length: count }, (_, index) =>
      this.replicate(index, (fraction, activity) => onProgress?.((index + fraction) / count, activity)),
    );
  }
}

function wholeNumber(options: SimulationOptions, name: keyof typeof SIMULATION_RANGES): number {
  const value = options[name] ?? SIMULATION_DEFAULTS[name];
  const [least, most] = SIMULATION_RANGES[name];
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  return refuse(name, `must be a whole number from ${least} to ${most}.`);
}

function targetOf({ plan, ports, failed, placement }: Network, { port, demand }: SimulationOptions): Target {
  // A detour through a port with no queue for the demand's class carries nothing, so the routes alone do not tell.
  const routeOf = (index: number): Route | undefined => placement.streams[index][0]?.route;
  if (port && demand !== undefined) refuse('demand', 'name a port or a demand, not both.');
  if (port) {
    const { index, link } = findPort(plan, port);
    if (failed.has(link.id))
      refuse('port', `link ${quote(link.id)} is out of service, so there is nothing to simulate.`);
    return { ports: [index], demands: [], curves: true };
  }
  if (demand === undefined) {
    const demands = plan.demands.flatMap(({ count }, index) => (count > 0 && routeOf(index) ? [index] : []));
    return { ports: ports.map(({ index }) => index), demands, curves: false };
  }
  requireKnown('demand', [demand], plan.demands);
  const index = plan.demands.findIndex(({ id }) => id === demand);
  const route = routeOf(index) ?? refuse('demand', `${quote(demand)} has no route, so there is nothing to simulate.`);
  if (plan.demands[index].count === 0) refuse('demand', `${quote(demand)} has no flows.`);
  return { ports: route.steps.map((step) => step.port), demands: [index], curves: true };
}

function checkSize({ demands }: Scenario, target: Target): void {
  const flows = Math.ceil(sumOf(demands, ({ count }) => count));
  if (flows > MOST_FLOWS) {
    refuse(
      'simulation',
      `${formatCount(flows)} flows bear on this, and the packet simulator takes ${formatCount(MOST_FLOWS)}. ` +
        'The fluid simulator takes one port with any number.',
    );
  }
  if (target.demands.length > MOST_DEMANDS_MEASURED) {
    refuse(
      'simulation',
      `the plan has ${formatCount(target.demands.length)} demands, and ${formatCount(MOST_DEMANDS_MEASURED)} can be ` +
        'measured at once. Name one port or one demand.',
    );
  }
}
