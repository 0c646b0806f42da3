import { maxOf } from '../numeric/lists.ts';
import { withSettings, type Network } from '../network/network.ts';
import type { Stream } from '../network/placement.ts';
import { feelsUpstream } from '../network/port-load.ts';
import type { Miss } from '../network/results.ts';
import type { Queue } from '../plan/plan.ts';
import { streamBreaches } from './breach.ts';

/** The queues of one priority that share by weight, on ports that keep the same weights. */
export interface Level {
  ports: number[];
  queues: number[];
}

/** Below this, a queue that is not the worst gains nothing that is worth another queue's weight and wait. */
const COMFORTABLE_RATIO = 1e-3;

interface Score {
  /** Delay and jitter targets missed: those that the starting weights met, and all. */
  broken: number;
  missed: number;
  /** Every queue's ratio of loss to budget, worst first. */
  ratios: number[];
}

/** Holds the best weights so far in a network, and judges others against them. */
export class WeightTuner {
  readonly network: Network;
  private readonly missedAtStart = new Map<Stream, Miss['target'][]>();
  /** A missed delay or jitter target is worth any ratio up to this: within budget, or no worse than at the start. */
  private readonly tolerableRatio: number;
  private readonly missedNow = new Map<Stream, Miss['target'][]>();
  private score: Score;

  constructor(network: Network) {
    this.network = network;
    this.recheck(network.placement.streams.flat());
    this.missedAtStart = new Map(this.missedNow);
    this.score = this.measure();
    this.tolerableRatio = Math.max(1, this.score.ratios[0] ?? 0);
  }

  weightsOf({ ports, queues }: Level): number[] {
    return queues.map((queue) => this.network.settingsOf(ports[0]).queues[queue].weight);
  }

  /** Sets weights whether or not they are better. Returns whether they are. */
  impose(changes: [Level, number[]][]): boolean {
    const before = this.score;
    for (const [level, weights] of changes) this.apply(level, weights);
    this.score = this.measure();
    return this.isBetter(this.score, before);
  }

  /** A function that keeps the weights given to it if they are the best so far, and says whether they were. */
  offerFor(level: Level): (weights: number[]) => boolean {
    const suspects = level.ports.flatMap((port) => level.queues.map((queue) => ({ port, queue })));
    let ceiling = this.ceilingFor(level);
    return (weights) => {
      // Most weights fail at a port that failed the last ones, which costs one solution instead of a network's.
      const queues = this.weighted(level, weights);
      const culprit = suspects.findIndex(({ port, queue }) => {
        const solver = this.network.solverFor(withSettings(this.network.solver(port).task, { queues }));
        const mayGetOtherArrivals = level.ports.length > 1 && feelsUpstream(solver.load.queues[queue]);
        return !mayGetOtherArrivals && solver.lossRatio(queue) > ceiling;
      });
      if (culprit >= 0) {
        suspects.unshift(...suspects.splice(culprit, 1));
        return false;
      }
      const [kept, score] = [this.weightsOf(level), this.score];
      if (this.impose([[level, weights]])) {
        ceiling = this.ceilingFor(level);
        return true;
      }
      this.apply(level, kept);
      this.score = score;
      return false;
    };
  }

  /** Weights that take one of the level's queues above this ratio cannot be better. */
  private ceilingFor({ ports, queues }: Level): number {
    const { network } = this;
    if (this.score.broken > 0) return Infinity;
    const tallies = ports.flatMap((port) => queues.flatMap((queue) => network.talliesAt(port, queue)));
    const streams = tallies.flatMap((tally) => tally.streams);
    const downstream = new Set(streams.flatMap((stream) => stream.tallies));
    const ratios = [
      ...tallies,
      ...[...downstream].filter(({ port, queue }) => feelsUpstream(network.solver(port).load.queues[queue])),
    ].map(({ port, queue }) => network.solver(port).lossRatio(queue));
    return maxOf(
      ratios,
      (ratio) => ratio,
      streams.some((stream) => this.missedNow.has(stream)) ? this.tolerableRatio : 0,
    );
  }

  private weighted({ ports, queues }: Level, weights: number[]): Queue[] {
    return this.network
      .settingsOf(ports[0])
      .queues.map((queue, index) => ({ ...queue, weight: weights[queues.indexOf(index)] ?? queue.weight }));
  }

  private apply(level: Level, weights: number[]): void {
    const queues = this.weighted(level, weights);
    this.recheck(this.network.change(level.ports.map((port) => [port, { queues }])).streams);
  }

  private recheck(streams: Set<Stream> | Stream[]): void {
    for (const stream of streams) this.missedNow.delete(stream);
    for (const { stream, miss } of streamBreaches(this.network, streams)) {
      this.missedNow.set(stream, [...(this.missedNow.get(stream) ?? []), miss.target]);
    }
  }

  private measure(): Score {
    const { network } = this;
    const ratios = network.ports.flatMap(({ index, scheduler }) =>
      scheduler.queues.map((_, queue) => network.solver(index).lossRatio(queue)),
    );
    const missed = [...this.missedNow].flatMap(([stream, targets]) =>
      targets.map((target) => this.missedAtStart.get(stream)?.includes(target)),
    );
    return {
      broken: missed.filter((wasMissed) => !wasMissed).length,
      missed: missed.length,
      ratios: ratios.sort((a, b) => b - a),
    };
  }

  /** Where the worst ratios tie, as when weights cannot help the worst queue, the next worst decides, and so on. */
  private isBetter(score: Score, other: Score): boolean {
    if (score.broken !== other.broken) return score.broken < other.broken;
    const isTolerable = Math.max(score.ratios[0], other.ratios[0]) <= this.tolerableRatio;
    if (isTolerable && score.missed !== other.missed) return score.missed < other.missed;
    const floor = Math.min(COMFORTABLE_RATIO, score.ratios[0] / 2);
    const differing = score.ratios.findIndex(
      (ratio, rank) => Math.max(floor, ratio) !== Math.max(floor, other.ratios[rank]),
    );
    return differing >= 0 && score.ratios[differing] < other.ratios[differing];
  }
}
