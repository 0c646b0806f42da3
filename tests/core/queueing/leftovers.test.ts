import fc from 'fast-check';
import { expect, test } from 'vitest';
import { livesOnLeftovers, withLeastWeight } from '../../../src-core/queueing/leftovers.ts';
import { judgeQueue } from '../../../src-core/queueing/verdict.ts';
import { flows, onOff, portLoad } from '../../support/plans.ts';

const SOURCES = [onOff(1e5, 1, 1.5, 1600), onOff(2e6, 0.1, 0.9, 12_000), onOff(1e6, 1, 2, 9600)];
const between = (min, max) => fc.integer({ min, max });

const queue = fc.record({
  weight: between(1, 20),
  buffer: fc.constantFrom(2e5, 2e6, 2e7),
  lossBudget: fc.constantFrom(1e-6, 1e-3, 3e-2),
  flows: fc
    .tuple(fc.subarray(SOURCES, { minLength: 1 }), between(1, 300))
    .map(([sources, count]) => sources.map((source) => flows(source, count))),
});

/** Two to four weighted queues, perhaps behind a priority queue, at a load of 0.6 to 1.05. */
const ports = fc
  .tuple(fc.array(queue, { minLength: 2, maxLength: 4 }), fc.option(queue, { freq: 2 }), between(60, 105))
  .map(([peers, ahead, percent]) => {
    const queues = ahead ? [...peers, { ...ahead, priority: 1 }] : peers;
    const mean = queues.flatMap((each) => each.flows).reduce((sum, { source, count }) => sum + source.mean * count, 0);
    return portLoad((100 * mean) / percent, ...queues);
  });

test('a queue that lives on leftovers has the verdict that it would have with next to no weight', () => {
  const seen = { true: 0, false: 0 };
  fc.assert(
    fc.property(ports, (port) => {
      const least = withLeastWeight(port, 0);
      if (!livesOnLeftovers(port, 0, 40) || !livesOnLeftovers(least, 0, 0)) return;
      const { ok } = judgeQueue(port, 0, 40, 'loss');
      expect(judgeQueue(least, 0, 0, 'loss').ok).toBe(ok);
      seen[ok]++;
    }),
    { numRuns: 1500 },
  );
  expect(Math.min(seen.true, seen.false)).toBeGreaterThan(50);
});

test('a queue within its share, or with no peer that sends anything, does not live on leftovers', () => {
  const port = (weight, peer) =>
    portLoad(1e8, { weight, buffer: 2e6, flows: [flows(SOURCES[2], 150)] }, { buffer: 2e6, flows: peer });
  expect(livesOnLeftovers(port(0.5, [flows(SOURCES[2], 30)]), 0, 40)).toBe(true);
  expect(livesOnLeftovers(port(9, [flows(SOURCES[2], 30)]), 0, 40)).toBe(false);
  expect(livesOnLeftovers(port(0.5, []), 0, 40)).toBe(false);
  expect(livesOnLeftovers(port(0.5, [flows(onOff(0, 1, 1), 30)]), 0, 40)).toBe(false);
});
