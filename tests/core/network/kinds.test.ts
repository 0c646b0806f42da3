import { describe, expect, test } from 'vitest';
import { compare } from '../../../src-core/design/compare.ts';
import { admissionRegion, caudalCurveAt } from '../../../src-core/design/curves.ts';
import { dimension } from '../../../src-core/design/dimension.ts';
import { growth } from '../../../src-core/design/growth.ts';
import { optimize } from '../../../src-core/design/optimize.ts';
import { remedies } from '../../../src-core/design/remedy.ts';
import { analyze } from '../../../src-core/network/analyze.ts';
import { studyFailures } from '../../../src-core/network/failures.ts';
import { Network } from '../../../src-core/network/network.ts';
import { plan, voice } from '../../support/plans.ts';

// The same load on A → B: on one path the jitter bound is proven, and behind a split nothing is.
const classes = [{ id: 'voice', maxHopLoss: 1e-4, maxJitter: '1 ms' }];
const parts = { classes, queues: [{ buffer: '8 packets' }] };
const line = plan({ ...parts, links: ['AB', 'BD'], demands: [{ to: 'D', count: 280 }] });
const split = plan({ ...parts, links: ['AB', 'BD', 'AC', 'CD'], demands: [{ to: 'D', count: 560 }] });
const AB = { from: 'A', to: 'B' };

describe.each([
  { name: 'on one path', subject: line, kind: 'upper-bound', words: 'upper bound', ending: 'a proven bound' },
  { name: 'behind a split', subject: split, kind: 'estimate', words: 'estimate', ending: 'estimate' },
])('$name, a loss is $kind', ({ subject, kind, words, ending }) => {
  test('in the result, and in the sentences that quote it', () => {
    const { ports, demands } = analyze(subject);
    expect(ports[0].queues[0]).toMatchObject({ loss: { kind }, why: expect.stringContaining(`(${words}) is over`) });
    expect(demands[0].misses).toMatchObject([
      { target: 'maxHopLoss', kind: demands[0].loss.kind },
      { target: 'maxJitter', kind: 'upper-bound' },
    ]);
  });

  test('and so is its remedy', () => {
    expect(remedies(subject, AB)).toMatchObject([{ kind, sentence: expect.stringContaining(`, by ${ending}.`) }]);
  });

  test('and so is the worst ratio of loss to budget, in every study', () => {
    const outcomes = [optimize(subject).before, studyFailures(subject).intact, compare([subject, subject]).plans[0]];
    const worst = Math.max(...analyze(subject).ports.map(({ queues }) => queues[0].loss.value / 1e-4));
    for (const outcome of outcomes) expect(outcome).toMatchObject({ worstRatio: worst, worstRatioKind: kind });
  });
});

describe('capacities and a growth factor', () => {
  // Behind a real dropper, the bound holds for each flow, and so for a demand's own loss.
  const guarded = { queues: [{ dropper: '70 ms' }], demands: [{ count: 100 }] };
  const kindsOf = (parts, options?) => {
    const { kind, links } = growth(plan(parts));
    return [dimension(plan(parts), { step: 1e5, ...options }).kind, kind, links[0].kind];
  };

  test('are bounds where every budget and target rests on one', () => {
    expect(kindsOf(guarded)).toEqual(['upper-bound', 'lower-bound', 'lower-bound']);
  });

  test("are estimates where a demand's own loss is one, though its queue's is a bound", () => {
    expect(kindsOf({ demands: [{ count: 100 }] }).slice(0, 2)).toEqual(['estimate', 'estimate']);
  });

  test('are estimates where only a failure brings in a split', () => {
    const parts = { ...guarded, links: ['AB', 'AC', 'CB', 'AD', 'DB'] };
    expect([kindsOf(parts)[0], kindsOf(parts, { survive: 'links' })[0]]).toEqual(['upper-bound', 'estimate']);
  });

  test('claim nothing where a target is beyond any capacity', () => {
    const parts = { ...guarded, classes: [{ id: 'voice', maxDelay: '1 ms' }], links: [{ id: 'AB', delay: '2 ms' }] };
    expect(kindsOf(parts).slice(0, 2)).toEqual(['estimate', 'estimate']);
  });
});

test('jitter is exact where there is none, a bound behind a finite buffer, and an estimate behind an unlimited one', () => {
  const kinds = (buffer) =>
    analyze(plan({ links: ['AB', 'BC'], queues: [{ buffer }], demands: [{ to: 'C', count: 300 }] }))
      .ports.filter(({ offered }) => offered > 0)
      .map(({ queues }) => queues[0].jitterInKind);
  expect(kinds('20 packets')).toEqual(['exact', 'upper-bound']);
  expect(kinds('unlimited')).toEqual(['exact', 'estimate']);
});

test('without admission, no count is claimed as proven', () => {
  expect(analyze(line, { admission: false }).ports[0].queues[0].admissibleKind).toBe('estimate');
});

test('an admission region is proven only where every mix on its edge is', () => {
  const kindOf = (links, to) => {
    const sources = [voice, { ...voice, id: 'twin' }];
    const demands = sources.map(({ id }) => ({ source: id, to, count: 40 }));
    const axes = sources.map(({ id }) => ({ queue: 'q', source: id }));
    return admissionRegion(plan({ sources, links, demands }), AB, axes).kind;
  };
  expect([kindOf(['AB'], 'B'), kindOf(['AB', 'BD', 'AC', 'CD'], 'D')]).toEqual(['lower-bound', 'estimate']);
});

test('a decay rate is exact only for a queue alone that its sources feed directly', () => {
  const network = new Network(
    plan({
      sources: [{ ...voice, packet: '1 B' }],
      queues: [{ buffer: '20 kB' }],
      links: ['AB', 'BC'].map((id) => ({ id, capacity: '600 kb/s' })),
      demands: [{ to: 'C' }],
    }),
  );
  const kindAt = (port) => caudalCurveAt(network, port, 0, { over: 'load', values: [0.8] })[0].kind;
  expect([kindAt(0), kindAt(2)]).toEqual(['exact', 'estimate']);
});
