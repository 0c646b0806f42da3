import { guarded } from '../fluid/answers.ts';
import { answer } from '../fluid/exact.ts';
import type { Method } from '../method.ts';
import { standingOf } from '../port.ts';
import { WEIGHTED_MODELS } from './models.ts';

function weightedMethod(name: keyof typeof WEIGHTED_MODELS, summary: string): Method {
  const { build, kind } = WEIGHTED_MODELS[name];
  return guarded({
    name,
    summary,
    solve(port, queue, request) {
      if (standingOf(port, queue).peers.length === 0) return { reason: 'No other queue shares its priority level.' };
      return answer(kind, build(port, queue, request), port.queues[queue], request);
    },
  });
}

// A backlogged queue gets at least gᵢ and at most C − Σ min(rⱼ, gⱼ) at every instant, so these two bound every sample path.
export const guaranteedRate: Method = {
  ...weightedMethod('guaranteed-rate', 'A weighted queue served at only its guaranteed rate'),
  // It refuses a queue behind traffic of a higher priority, which idle queues above it do not change.
  decides: (model, { peers }) => model === 'fluid' && peers.length > 0,
};

export const gpsOptimistic: Method = weightedMethod(
  'gps-optimistic',
  'A weighted queue that gets all that the others could leave',
);

// It does not decide: one busy state hides a peer's long busy periods, and the loss can come out several times too low.
export const gpsLmp: Method = weightedMethod(
  'gps-lmp',
  'A weighted queue that shares unused service with the backlogged queues',
);

export const gpsStaticShare: Method = weightedMethod(
  'gps-static-share',
  'A weighted queue that gets a fixed share of the service that the others leave unused',
);
