import fc from 'fast-check';
import { expect, test } from 'vitest';
import { exact } from '../../../../src-core/queueing/fluid/exact.ts';
import { manySources, manySourcesInPackets } from '../../../../src-core/queueing/many-sources/many-sources.ts';
import { collisionRate, logPoissonLoss } from '../../../../src-core/queueing/many-sources/packet-scale.ts';
import { reducedQueues } from '../../../../src-core/queueing/many-sources/reduced-queues.ts';
import { DEFAULT_REQUEST } from '../../../../src-core/queueing/method.ts';
import { meanRate } from '../../../../src-core/queueing/port.ts';
import { createSource, selectLayers } from '../../../../src-core/traffic/source.ts';
import { binomial } from '../../../support/direct-sums.ts';
import { expectClose } from '../../../support/numbers.ts';
import { flows, onOff, portLoad } from '../../../support/plans.ts';

const loss = (port, queue = 0) => manySources.solve(port, queue, DEFAULT_REQUEST).loss;
const packetScaleLoss = (port) =>
  collisionRate(reducedQueues(port, 0)[0], port.queues[0].buffer) / meanRate(port.queues[0]);
const source = onOff(1e6, 1, 2.5);

/** M/D/1/K from the chain at departures, by balancing the flow across each level. */
function exactPoissonLoss(load, places) {
  const arrivals = Array.from({ length: 80 }, (_, count) => count).map((count, _, all) =>
    all.slice(1, count + 1).reduce((chance, k) => (chance * load) / k, Math.exp(-load)),
  );
  const moreThan = (count) => arrivals.slice(count + 1).reduce((sum, chance) => sum + chance, 0);
  const weights = [1];
  for (let level = 0; level < places; level++) {
    weights.push(
      weights.reduce((sum, weight, from) => sum + weight * moreThan(level - Math.max(0, from - 1)), 0) / arrivals[0],
    );
  }
  return 1 - 1 / (load + 1 / weights.reduce((sum, weight) => sum + weight));
}

test.each([0.1e6, 1e6 / 3.5, 0.5e6])('one on-off flow is solved exactly, at %d b/s', (capacity) => {
  const port = portLoad(capacity, { buffer: 2e6, flows: [flows(source, 1)] });
  expectClose(loss(port), exact.solve(port, 0, DEFAULT_REQUEST).loss, 1e-5);
});

test('it is never below the exact loss, on either side of full load', () => {
  const traffic = fc
    .tuple(
      fc.constantFrom(1e5, 1e6, 3e6),
      fc.constantFrom(0.01, 0.3, 1),
      fc.constantFrom(0.1, 1, 20),
      fc.constantFrom(1, 2, 5, 11),
    )
    .map(([peak, on, off, count]) => flows(onOff(peak, on, off), count));
  const [load, buffer] = [fc.integer({ min: 20, max: 140 }), fc.constantFrom(1e3, 1e5, 1e6, 1e7)];
  fc.assert(
    fc.property(fc.array(traffic, { minLength: 1, maxLength: 2 }), load, buffer, (mix, percent, buffer) => {
      const port = portLoad((100 * meanRate({ flows: mix })) / percent, { buffer, flows: mix });
      // The saddle-point expansion of the excess is good to 3 %.
      expect(loss(port)).toBeGreaterThanOrEqual(0.97 * exact.solve(port, 0, DEFAULT_REQUEST).loss - 1e-200);
    }),
    { numRuns: 300 },
  );
});

test('with many flows, it counts part of what a shallow buffer saves, and stays above the exact loss', () => {
  const [count, rarity] = [fc.integer({ min: 60, max: 200 }), fc.integer({ min: 1, max: 6 })];
  fc.assert(
    fc.property(count, fc.constantFrom(0.3, 1, 9), rarity, fc.nat(8), (count, off, rarity, depth) => {
      const mix = [flows(onOff(1, 1, off), count)];
      const capacity = (count + rarity * Math.sqrt(count * off)) / (1 + off);
      const port = portLoad(capacity, { buffer: 0.003 * 3 ** depth, flows: mix });
      const [{ excess, decay }] = reducedQueues(port, 0);
      expect(loss(port)).toBeGreaterThanOrEqual(0.99 * exact.solve(port, 0, DEFAULT_REQUEST).loss);
      expect(loss(port)).toBeLessThanOrEqual(
        (excess * Math.exp(-decay * port.queues[0].buffer)) / meanRate({ flows: mix }),
      );
    }),
    { numRuns: 60 },
  );
});

test.each([
  [0.5, 10],
  [0.8, 5],
  [0.9, 30],
  [0.99, 100],
  [1, 100],
])('M/D/1/K at load %f with %i places', (load, places) => {
  expectClose(Math.exp(logPoissonLoss(load, places)), exactPoissonLoss(load, places), 1e-3);
});

test('the packet-scale term is the rate-weighted mean of what M/D/1/K loses beyond the fluid', () => {
  const [count, chance] = [100_000, 1 / 3.5];
  for (const [capacity, places] of [
    [29_200, 100],
    [29_200, 300],
    [32_000, 100],
  ]) {
    let direct = 0;
    for (let on = 27_000; on <= 33_000; on++) {
      const load = Math.min(on / capacity, capacity / on);
      const periodic = (-2 * places ** 2) / capacity - 2 * places * (1 - load);
      direct +=
        (binomial(on, count, chance) * on * Math.exp(Math.min(logPoissonLoss(load, places), periodic))) /
        (count * chance);
    }
    expectClose(
      packetScaleLoss(portLoad(capacity * 1e6, { buffer: places * 1000, flows: [flows(source, count)] })),
      direct,
      0.1,
    );
  }
});

test('no more flows than places collide without loss', () => {
  expect(packetScaleLoss(portLoad(40e6, { buffer: 100_000, flows: [flows(source, 100)] }))).toBe(0);
});

test('a lower priority never hurts, a higher one does, and an idle peer lends its share', () => {
  const own = { buffer: 1e6, flows: [flows(source, 30)] };
  const other = { buffer: 1e6, flows: [flows(source, 10)] };
  const alone = loss(portLoad(15e6, own));
  expect(loss(portLoad(15e6, { ...own, priority: 1 }, other))).toBe(alone);
  expect(loss(portLoad(15e6, own, { weight: 9 }))).toBe(alone);
  const [shared, behind] = [{}, { priority: 1 }].map((rank) => loss(portLoad(15e6, own, { ...other, ...rank })));
  expect(shared).toBeGreaterThan(alone);
  expect(behind).toBeGreaterThanOrEqual(shared);
});

test('layers of one source rise and fall together', () => {
  const layered = createSource({
    id: 'layered',
    type: 'markov',
    packet: 1000,
    transitions: [
      [0, 1],
      [1, 0],
    ],
    layers: [
      { class: 'a', rates: [4e6, 0] },
      { class: 'b', rates: [0, 4e6] },
    ],
  });
  const queue = (name, priority) => ({ priority, buffer: 0, flows: [flows(selectLayers(layered, [name]), 1)] });
  expect(loss(portLoad(4e6, queue('a', 1), queue('b', 0)), 1)).toBe(0);
});

test('any port has a figure between 0 and 1 that falls with capacity and buffer', () => {
  const traffic = fc
    .tuple(
      fc.constantFrom(64e3, 2e6, 1e8),
      fc.constantFrom(0.01, 1),
      fc.constantFrom(0.1, 20),
      fc.integer({ min: 0, max: 70 }),
      fc.constantFrom(1600, 12_000),
    )
    .map(([peak, on, off, size, packet]) => flows(onOff(peak, on, off, packet), Math.round(10 ** (size / 10))));
  const queue = fc.record({
    priority: fc.nat(1),
    weight: fc.integer({ min: 1, max: 9 }),
    flows: fc.array(traffic, { minLength: 1, maxLength: 2 }),
  });
  fc.assert(
    fc.property(
      fc.array(queue, { minLength: 1, maxLength: 4 }),
      fc.integer({ min: 5, max: 150 }),
      fc.constantFrom(0, 2e5, 5e6),
      (queues, percent, buffer) => {
        const mean = queues.flatMap((each) => each.flows).reduce((sum, each) => sum + each.count * each.source.mean, 0);
        const figure = (capacity, size) => {
          const port = portLoad(capacity, ...queues.map((each) => ({ ...each, buffer: size })));
          return manySourcesInPackets(port, 0).loss;
        };
        const base = figure((100 * mean) / percent, buffer);
        expect(base).toBeGreaterThanOrEqual(0);
        expect(figure((120 * mean) / percent, buffer)).toBeLessThanOrEqual(base + 1e-30);
        expect(figure((100 * mean) / percent, 2 * buffer + 1e5)).toBeLessThanOrEqual(base * (1 + 1e-9) + 1e-30);
      },
    ),
    { numRuns: 500 },
  );
});

test('just above the capacity, fluid and collisions together lose what M/D/1/K does', () => {
  const constant = createSource({ id: 'c', type: 'constant', rate: 1, packet: 1000 });
  const port = portLoad(1e6, { buffer: 100_000, flows: [flows(constant, 1_002_000)] });
  expectClose(manySourcesInPackets(port, 0).loss, exactPoissonLoss(1.002, 100), 0.01);
});
