import * as z from 'zod';
import { networkOptions, portName, text } from '../job-options.ts';
import { defineJob } from '../job.ts';
import { cache } from '../kept.ts';
import { simulateInParallel } from '../parallel/simulate.ts';

export default defineJob({
  needs: 'plan',
  // The simulators check the ranges of the numbers.
  options: networkOptions
    .extend({
      port: portName,
      demand: text,
      model: z.enum(['packet', 'fluid']),
      seed: z.number(),
      events: z.number(),
      replications: z.number(),
    })
    .partial(),
  run: ({ plan }, options, { onProgress }) => simulateInParallel(plan, { ...options, cache, onProgress }),
});
