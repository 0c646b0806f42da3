import * as z from 'zod';
import { inspectAt } from '../../../src-core/network/inspect.ts';
import { findPort } from '../../../src-core/network/topology.ts';
import { REQUEST_RANGES } from '../../../src-core/queueing/method.ts';
import { networkOptions, portName, text } from '../job-options.ts';
import { defineJob } from '../job.ts';
import { networkOf } from '../kept.ts';

const points = z.array(z.number().min(0)).max(1000);
const within = ([least, most]: readonly [number, number]): z.ZodInt => z.int().min(least).max(most);

export default defineJob({
  needs: 'plan',
  options: networkOptions.extend({
    port: portName,
    queue: text.optional(),
    methods: z.array(text).optional(),
    sizes: points.optional(),
    waits: points.optional(),
    moments: within(REQUEST_RANGES.moments).optional(),
    erlangOrder: within(REQUEST_RANGES.erlangOrder).optional(),
    window: z.number().gt(0).optional(),
    timing: z.boolean().optional(),
  }),
  run: ({ plan }, { port, ...options }) => inspectAt(networkOf(plan, options), findPort(plan, port).index, options),
});
