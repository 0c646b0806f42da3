import fc from 'fast-check';
import { expect, test } from 'vitest';
import { analyze } from '../../../src-core/network/analyze.ts';
import { tracePath } from '../../../src-core/network/path.ts';
import { resolvePlan } from '../../../src-core/plan/resolve.ts';
import { expectClose } from '../../support/numbers.ts';
import { plan, planFile, voice } from '../../support/plans.ts';
import { smallNetworks } from '../../support/random-networks.ts';

const DRAIN = (20 * 4608) / 10e6;
const portOf = (analysis, [from, to]) => analysis.ports.find((port) => port.from === from && port.to === to);
const queueOf = (analysis, ends, queue = 0) => portOf(analysis, ends).queues[queue];

test('jitter builds up hop by hop, round a ring too, and a demand sums its worst path', () => {
  const links = ['AB', 'BC', 'CD', 'DA'].map((id) => ({ id, delay: '1 ms' }));
  const demands = [
    { to: 'D', path: [...'ABCD'], jitter: '5 ms' },
    { from: 'C', to: 'B', path: [...'CDAB'] },
  ];
  const analysis = analyze(plan({ links, demands }));
  expectClose(queueOf(analysis, 'AB').jitterIn, 2 * DRAIN);
  expectClose(queueOf(analysis, 'CD').jitterIn, 0.005 + 2 * DRAIN);
  const [{ delay, jitter, loss }] = analysis.demands;
  expectClose(jitter.value, 0.005 + 3 * DRAIN);
  expectClose(delay.value, 3 * (0.001 + 4608 / 10e6 + DRAIN));
  expectClose(
    loss.value,
    ['AB', 'BC', 'CD'].reduce((sum, ends) => sum + queueOf(analysis, ends).loss.value, 0),
  );
  expect([delay.kind, jitter.kind, loss.kind]).toEqual(['upper-bound', 'upper-bound', 'estimate']);
});

test("a budget is the least of the hop target and the end-to-end target over the class's longest route", () => {
  const budgets = (classes) =>
    ['AB', 'BC', 'BA'].map(
      (ends) =>
        queueOf(
          analyze(plan({ classes, links: ['AB', 'BC', 'CD', 'DE'], demands: [{}, { from: 'B', to: 'E' }] })),
          ends,
        ).lossBudget,
    );
  expect(budgets([{ id: 'voice', maxLoss: 3e-3, maxHopLoss: 2e-3 }])).toEqual([2e-3, 1e-3, 2e-3]);
  expect(budgets([{ id: 'voice' }])).toEqual([null, null, null]);
});

test('a queue with no loss target is ok, and admits flows, while its mean load fits', () => {
  const queue = (count) =>
    queueOf(
      analyze(plan({ classes: [{ id: 'voice' }], links: [{ id: 'AB', capacity: '2.56 Mb/s' }], demands: [{ count }] })),
      'AB',
    );
  expect(queue(100)).toMatchObject({ ok: true, admissible: { voice: 100 } });
  expect(queue(101)).toMatchObject({
    ok: false,
    admissible: { voice: 100 },
    why: expect.stringMatching(/offered 2.586 Mb\/s/),
  });
});

test('a split makes estimates, keeps fractions of load and rounds flows up; they are bounds again where the paths meet', () => {
  const analysis = analyze(
    plan({ links: ['AB', 'BC', { id: 'AC', metric: 2, capacity: '5 Mb/s' }, 'CD'], demands: [{ to: 'D', count: 41 }] }),
  );
  expect(queueOf(analysis, 'AC')).toMatchObject({ flows: { voice: 21 }, loss: { kind: 'estimate' } });
  expectClose(portOf(analysis, 'AC').offered, 20.5 * 25_600);
  expect(queueOf(analysis, 'CD').loss.kind).toBe('upper-bound');
  expect(analysis.warnings).toEqual([expect.stringMatching(/1\.3 % of port A → C/)]);
});

test('a fluid figure is exact only where sources feed the port directly and packets are too small to matter', () => {
  const parts = {
    sources: [{ ...voice, packet: '1 B' }],
    queues: [{ buffer: '20 kB' }],
    links: ['AB', 'BC'].map((id) => ({ id, capacity: '600 kb/s' })),
    demands: [{ to: 'C' }],
  };
  const analysis = analyze(plan(parts));
  expect(queueOf(analysis, 'AB')).toMatchObject({ model: 'fluid', loss: { kind: 'exact', method: 'exact' } });
  expect(queueOf(analysis, 'BC').loss.kind).toBe('estimate');
  expect(queueOf(analyze(plan({ ...parts, queues: [{ buffer: '4 packets', model: 'fluid' }] })), 'AB').loss.kind).toBe(
    'estimate',
  );
  expect(queueOf(analyze(plan(parts), { stateBudget: 20 }), 'AB').loss.method).toBe('many-sources');
});

test('a jitter bound is an estimate where the jitter itself is one', () => {
  const file = planFile({ links: [{ id: 'AB', scheduler: 'deep' }, 'BC'], demands: [{ to: 'C', count: 100 }] });
  file.schedulers.push({ id: 'deep', queues: [{ id: 'q', classes: ['voice'], buffer: 'unlimited' }] });
  const analysis = analyze(resolvePlan(file));
  expect(queueOf(analysis, 'AB').loss).toMatchObject({ value: 0, kind: 'exact' });
  expect([queueOf(analysis, 'BC').loss.kind, analysis.demands[0].delay.kind]).toEqual(['estimate', 'estimate']);
});

test("behind a real dropper, a demand's own loss is a bound", () => {
  expect(analyze(plan({ queues: [{ dropper: '70 ms' }], demands: [{ count: 250 }] })).demands[0].loss.kind).toBe(
    'upper-bound',
  );
});

test('overload, an endless queue and a missing route are results with reasons', () => {
  const analysis = analyze(
    plan({
      classes: [{ id: 'voice', maxLoss: 1e-3, maxDelay: '1 s' }],
      queues: [{ buffer: 'unlimited' }],
      links: [{ id: 'AB', capacity: '1 Mb/s' }, 'BC'],
      demands: [{ to: 'C', count: 100 }, { to: 'Z' }],
    }),
  );
  expect(queueOf(analysis, 'AB')).toMatchObject({ ok: false, maxDelay: { value: null }, admissible: { voice: 39 } });
  expect(queueOf(analysis, 'BC').jitterIn).toBeNull();
  expect(analysis.demands).toMatchObject([
    { routed: true, ok: false, delay: { value: null, reason: expect.stringMatching(/overloaded/) } },
    { routed: false, ok: false, why: 'No route leads from A to Z.' },
  ]);
});

test('an overloaded queue quotes the mean that it is offered, apart from what the solver allows for', () => {
  const why = (links, demand) =>
    analyze(plan({ links: links.map((id) => ({ id, capacity: '1 Mb/s' })), demands: [demand] })).ports[0].queues[0].why;
  expect(why(['AB'], { count: 50 })).toBe('It is offered 1.28 Mb/s on average and can be served 1 Mb/s.');
  expect(why(['AB'], { count: 49.5 })).toContain('1.267 Mb/s on average, or 1.28 Mb/s in whole flows,');
  expect(why(['AB', 'BD', 'AC', 'CD'], { to: 'D', count: 100 })).toMatch(
    /1.28 Mb\/s on average, or 1.8\d* Mb\/s with an uneven split,/,
  );
});

test('a missed delay target names the buffer or the distance', () => {
  const why = (delay) =>
    analyze(plan({ classes: [{ id: 'voice', maxDelay: '8 ms' }], links: [{ id: 'AB', delay }] })).demands[0].why;
  expect(why('1 ms')).toMatch(/Full buffers take 9.22 ms.*queue q of A → B/);
  expect(why('9 ms')).toMatch(/propagation alone takes 9 ms/);
});

test('a class with no queue on its route is bad input, but after a failure it is a result', () => {
  const file = planFile({
    classes: [{ id: 'voice' }, { id: 'data' }],
    links: ['AB', { id: 'AC', scheduler: 'other' }, 'CB'],
  });
  file.schedulers.push({ id: 'other', queues: [{ id: 'q', classes: ['data'], buffer: '1 MB' }] });
  expect(analyze(resolvePlan(file), { outage: { links: ['AB'] } }).demands[0].why).toMatch(
    /A → C, which has no queue for class voice/,
  );
  file.demands[0].to = 'C';
  expect(() => analyze(resolvePlan(file))).toThrow(/demands\[0\] "d0", class: its route takes link "AC"/);
});

test('a layered demand loads each queue with its layer, and is admitted whole', () => {
  const layers = [
    { class: 'base', rates: ['1 Mb/s', '1 Mb/s'] },
    { class: 'extra', rates: ['0 b/s', '1.5 Mb/s'] },
  ];
  const { queues } = portOf(
    analyze(
      plan({
        sources: [
          {
            id: 'film',
            type: 'markov',
            packet: '1000 B',
            transitions: [
              [0, 1],
              [1, 0],
            ],
            layers,
          },
        ],
        classes: [
          { id: 'base', maxLoss: 1e-9 },
          { id: 'extra', maxLoss: 1e-9 },
        ],
        queues: [
          { id: 'high', classes: ['base'], priority: 1, buffer: '100 packets' },
          { classes: ['extra'], buffer: '100 packets' },
        ],
        demands: [{ source: 'film', class: undefined, count: 2 }],
      }),
    ),
    'AB',
  );
  expect(queues.map(({ offered, admissible }) => [offered, admissible.film])).toEqual([
    [2e6, 4],
    [1.5e6, 4],
  ]);
});

test('ids such as __proto__ are ordinary names', () => {
  const analysis = analyze(
    plan({ sources: [{ ...voice, id: '__proto__' }], demands: [{ id: 'constructor', source: '__proto__' }] }),
  );
  expect(JSON.stringify(queueOf(analysis, 'AB').flows)).toBe('{"__proto__":20}');
  expect(analysis.ports[0].headroom).toBeGreaterThan(0.5);
});

test('a path lists its stages, with the bottleneck', () => {
  const [{ stages, bottleneck }] = tracePath(
    plan({ links: ['AB', { id: 'BC', capacity: '2 Mb/s' }, 'CD'], demands: [{ to: 'D' }] }),
    'd0',
  );
  expect(stages.map(({ link }) => link)).toEqual(['AB', 'BC', 'CD']);
  expect(bottleneck).toBe(1);
  expectClose(stages[2].jitterIn.value, 6 * DRAIN);
});

test('the admissible flows fit, and one more does not', () => {
  fc.assert(
    fc.property(smallNetworks, fc.nat(), (network, choice) => {
      const demands = network.demands.map((demand) => ({ ...demand, from: 'A', to: 'B' }));
      const { source, class: name } = demands[choice % demands.length];
      const queuesWith = (count) => {
        const changed =
          count === undefined
            ? demands
            : [
                ...demands.filter((each) => each.source !== source),
                { id: 'new', from: 'A', to: 'B', source, class: name, count },
              ];
        return analyze(resolvePlan({ ...network, demands: changed }), {
          admission: count === undefined,
          stateBudget: 40,
        }).ports[0].queues;
      };
      const now = queuesWith(undefined);
      const most = now.find(({ admissible }) => source in admissible).admissible[source];
      const holds = (count) =>
        queuesWith(count).every((queue, at) => queue.ok || (!now[at].ok && !(source in queue.flows)));
      expect(most === 0 || holds(most)).toBe(true);
      expect(holds(most + 1)).toBe(false);
    }),
    { numRuns: 60 },
  );
});
