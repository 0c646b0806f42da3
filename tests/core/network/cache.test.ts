import fc from 'fast-check';
import { expect, test } from 'vitest';
import { analyze } from '../../../src-core/network/analyze.ts';
import { SolutionCache } from '../../../src-core/network/cache.ts';
import { Network } from '../../../src-core/network/network.ts';
import { checkPlan, resolveEdited, resolvePlan } from '../../../src-core/plan/resolve.ts';
import { planFile } from '../../support/plans.ts';
import { smallNetworks } from '../../support/random-networks.ts';

const change = (items, at, fields) => items.with(at % items.length, { ...items[at % items.length], ...fields });
const withQueues = (file, edit) => ({
  schedulers: change(file.schedulers, 0, { queues: edit(file.schedulers[0].queues) }),
});

// As in the workbench, an edit shares with the plan before it every list that it leaves alone.
const EDITS = {
  capacity: (file, at, size) => ({ links: change(file.links, at, { capacity: `${9 * size} Mb/s` }) }),
  metric: (file, at, size) => ({ links: change(file.links, at, { metric: 1 + (size % 3) }) }),
  weight: (file, at, size) => withQueues(file, (queues) => change(queues, at, { weight: size })),
  priority: (file, at, size) => withQueues(file, (queues) => change(queues, at, { priority: size % 2 })),
  buffer: (file, at, size) => withQueues(file, (queues) => change(queues, at, { buffer: `${30 * size} packets` })),
  order: (file) => withQueues(file, (queues) => queues.toReversed()),
  count: (file, at, size) => ({ demands: change(file.demands, at, { count: 7 * size }) }),
  target: (file, at, size) => ({ classes: change(file.classes, at, { maxHopLoss: 10 ** -size }) }),
};
const edits = fc.tuple(
  fc.oneof(fc.constantFrom('capacity', 'weight'), fc.constantFrom(...Object.keys(EDITS))),
  fc.nat(),
  fc.integer({ min: 1, max: 9 }),
);

test('solving again after edits, from a warm cache, gives the very same result', () => {
  const cache = new SolutionCache();
  fc.assert(
    fc.property(smallNetworks, fc.array(edits, { minLength: 1, maxLength: 4 }), (network, steps) => {
      let loaded = { file: network, plan: resolvePlan(network) };
      analyze(loaded.plan, { cache, stateBudget: 20 });
      for (const [name, at, size] of steps) {
        const file = { ...loaded.file, ...EDITS[name](loaded.file, at, size) };
        loaded = { file, plan: resolveEdited(file, loaded) };
        expect(loaded.plan).toEqual(resolvePlan(file));
        expect(analyze(loaded.plan, { cache, stateBudget: 20 })).toEqual(
          analyze(resolvePlan(file), { stateBudget: 20 }),
        );
      }
    }),
    { numRuns: 60 },
  );
});

const chain = () => {
  const file = planFile({ links: ['AB', 'BC'], demands: [{ to: 'C', path: [...'ABC'] }] });
  return { file, plan: resolvePlan(file) };
};

test('networks that share a placement keep their own jitter', () => {
  const [before, cache] = [chain(), new SolutionCache()];
  const faster = { ...before.file, links: change(before.file.links, 0, { capacity: '20 Mb/s' }) };
  const networks = [before.plan, resolveEdited(faster, before)].map((plan) => new Network(plan, { cache }));
  expect(networks[1].placement).toBe(networks[0].placement);
  const [slow, fast] = networks.map(({ jitters, placement }) => jitters.at(placement.streams[0][0], 1));
  expect(slow / fast).toBe(2);
});

test('demands that an edit leaves alone are still checked against what it changed', () => {
  const before = chain();
  const cut = { ...before.file, links: before.file.links.slice(1) };
  expect(checkPlan(cut)[0].message).toContain('the path is not connected');
  expect(() => resolveEdited(cut, before)).toThrow('the path is not connected');
});
