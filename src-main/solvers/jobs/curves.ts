import * as z from 'zod';
import { admissionRegionAt, caudalCurveAt, lossCurveAt } from '../../../src-core/design/curves.ts';
import { tailCurves as tailCurvesOf } from '../../../src-core/design/tails.ts';
import { findPort, requireKnown, type PortName } from '../../../src-core/network/topology.ts';
import type { Plan } from '../../../src-core/plan/plan.ts';
import { networkOptions, portName, text } from '../job-options.ts';
import { defineJob } from '../job.ts';
import { networkOf } from '../kept.ts';

const ofPort = networkOptions.extend({ port: portName });
const axis = z.strictObject({ queue: text, source: text });

export const lossCurve = defineJob({
  needs: 'plan',
  options: ofPort.extend({ queue: text, against: z.enum(['buffer', 'capacity']) }),
  run: ({ plan }, options) => lossCurveAt(networkOf(plan, options), ...indexesOf(plan, options), options.against),
});

export const tailCurves = defineJob({
  needs: 'plan',
  options: ofPort.extend({ queue: text }),
  run: ({ plan }, options) =>
    tailCurvesOf(networkOf(plan, options), findPort(plan, options.port).index, options.queue, options.stateBudget),
});

export const admissionRegion = defineJob({
  needs: 'plan',
  options: ofPort.extend({ axes: z.tuple([axis, axis]) }),
  run: ({ plan }, options) =>
    admissionRegionAt(networkOf(plan, options), findPort(plan, options.port).index, options.axes),
});

export const caudalCurve = defineJob({
  needs: 'plan',
  options: ofPort.extend({
    queue: text,
    over: z.enum(['load', 'weight']),
    values: z.array(z.number()).max(1000),
    method: z.enum(['gps-lmp', 'gps-static-share', 'gps-optimistic', 'guaranteed-rate']).optional(),
  }),
  run: ({ plan }, options) => caudalCurveAt(networkOf(plan, options), ...indexesOf(plan, options), options),
});

function indexesOf(plan: Plan, { port, queue }: { port: PortName; queue: string }): [port: number, queue: number] {
  const { index, scheduler } = findPort(plan, port);
  requireKnown('queue', [queue], scheduler.queues);
  return [index, scheduler.queues.findIndex(({ id }) => id === queue)];
}
