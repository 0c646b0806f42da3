import { getOrCreate, maxOf, minOf, sumOf } from '../numeric/lists.ts';
import type { Plan, Queue, Scheduler } from '../plan/plan.ts';
import { selectLayers, type Source } from '../traffic/source.ts';
import type { Tally } from './placement.ts';
import { NO_JITTER, type PortTask, type QueueTask, type Traffic } from './port-task.ts';
import type { Port } from './topology.ts';

/** Gives a function that describes a port from its tallies, with no jitter yet. */
export function taskMaker(plan: Plan): (port: Port, tallies: Tally[]) => PortTask {
  const classOf = new Map(plan.classes.map((trafficClass) => [trafficClass.id, trafficClass]));
  const classesOfSource = new Map<Source, Set<string>>();
  for (const { source, classes } of plan.demands) {
    for (const { id } of classes) getOrCreate(classesOfSource, source, () => new Set()).add(id);
  }
  const sourcesByScheduler = new Map<Scheduler, Source[][]>();
  const sourcesOf = ({ classes }: Queue): Source[] =>
    plan.sources
      .filter((source) => classes.some((id) => classesOfSource.get(source)?.has(id)))
      .map((source) => selectLayers(source, classes));

  return ({ link, scheduler }, tallies) => {
    const sources = getOrCreate(sourcesByScheduler, scheduler, () => scheduler.queues.map(sourcesOf));
    const queues = scheduler.queues.map((queue, index): QueueTask => {
      const budget = minOf(queue.classes, (id) => {
        const { maxHopLoss = Infinity, maxLoss = Infinity } = classOf.get(id)!;
        return Math.min(
          maxHopLoss,
          maxLoss / maxOf(tallies, (tally) => (tally.trafficClass.id === id ? tally.hops : 0), 1),
        );
      });
      const traffic = sources[index].map((source) =>
        trafficOf(
          source,
          tallies.filter((tally) => tally.queue === index && tally.source.id === source.id),
        ),
      );
      return { queue, lossBudget: budget < Infinity ? budget : null, traffic };
    });
    return { capacity: link.capacity, queues };
  };
}

function trafficOf(source: Source, tallies: Tally[]): Traffic {
  // The layers of one source are the same flows, and count once.
  const total = (value: (tally: Tally) => number): number => (source.layers ? maxOf : sumOf)(tallies, value);
  const count = total((tally) => tally.count);
  const hashed = tallies.some(({ isSplit }) => isSplit)
    ? { variance: total(({ variance }) => variance) / count, most: total(({ most }) => most) / count }
    : undefined;
  const forwarded = count > 0 ? total((tally) => tally.forwarded) / count : 0;
  return {
    source,
    count,
    forwarded,
    jitters: NO_JITTER,
    ownJitter: maxOf(tallies, ({ ownJitter }) => ownJitter),
    hashed,
  };
}
