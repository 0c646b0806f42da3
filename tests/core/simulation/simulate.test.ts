import { describe, expect, it } from 'vitest';
import { analyze } from '../../../src-core/network/analyze.ts';
import { resolvePlan } from '../../../src-core/plan/resolve.ts';
import { combine } from '../../../src-core/simulation/combine.ts';
import { Experiment } from '../../../src-core/simulation/experiment.ts';
import { simulate } from '../../../src-core/simulation/simulate.ts';
import { expectClose } from '../../support/numbers.ts';
import { plan, planFile, voice } from '../../support/plans.ts';
import { expectMeasured, PORT } from '../../support/simulation.ts';

const steady = { id: 'voice', type: 'constant', rate: '1 Mb/s', packet: '1000 b' };
const busy = plan({ links: ['AB', 'BC'], demands: [{ to: 'C', count: 380 }] });

describe('sources', () => {
  const bucket = { type: 'token-bucket', peak: '100 kb/s', mean: '25 kb/s', bucket: '3000 b', packet: '1000 b' };
  const transitions = [
    [0, 20, 10],
    [30, 0, 0],
    [0, 10, 0],
  ];
  it.each([
    { ...voice, meanOn: '10 ms', meanOff: '30 ms' },
    bucket,
    { ...bucket, extremal: true },
    { type: 'markov', transitions, rates: ['0 b/s', '10 kb/s', '90 kb/s'], packet: '1000 b' },
    { type: 'constant', rate: '30 kb/s', packet: '1000 b' },
  ])('offer their mean rate, also for a fraction of a flow: $type', (source) => {
    const subject = plan({ sources: [{ ...source, id: 'voice' }], demands: [{ count: 2.5 }] });
    const [queue] = simulate(subject, { port: PORT, events: 1e6 }).ports[0].queues;
    expectClose(queue.offered, 2.5 * subject.sources[0].mean, 0.02);
  });

  it.each([true, false])('use a token bucket to the full, and no more (extremal: %s)', (extremal) => {
    const subject = plan({
      sources: [{ ...bucket, id: 'voice', bucket: '30 kb', extremal }],
      links: [{ id: 'AB', capacity: '25 kb/s' }],
      queues: [{ buffer: 'unlimited' }],
      demands: [{ count: 1 }],
    });
    const [queue] = simulate(subject, { port: PORT, events: 1e5 }).ports[0].queues;
    expectClose(queue.maxDelay.value, 30 / 25, 1 / 30);
  });

  it("vary by a demand's own jitter, which is no part of its delay", () => {
    const subject = plan({ sources: [{ ...steady, rate: '10 kb/s' }], demands: [{ count: 1, jitter: '20 ms' }] });
    const [demand] = simulate(subject, { events: 1e5 }).demands;
    expectClose(demand.jitter.value, 0.02, 0.01);
    expectClose(demand.delay.value, 1e-4, 1e-6);
  });
});

describe('a network', () => {
  it('adds transmission and propagation, and loses nothing where an arrival meets a departure', () => {
    const links = [
      { id: 'AB', capacity: '1.25 Mb/s', delay: '3 ms' },
      { id: 'BC', capacity: '1 Mb/s', delay: '0.7 ms' },
      { id: 'CD', capacity: '1 Mb/s' },
    ];
    const subject = plan({ sources: [steady], links, queues: [{ buffer: '0 b' }], demands: [{ to: 'D', count: 1 }] });
    const [demand] = simulate(subject, { demand: 'd0', events: 1e5 }).demands;
    expectClose(demand.meanDelay.value, (0.8 + 3 + 1 + 0.7 + 1) / 1000, 1e-6);
    expect(demand.loss.reason).toContain('none of the 16');
  });

  it("counts a demand's loss at every hop, and sends on only what is left", () => {
    const links = [
      { id: 'AB', capacity: '800 kb/s' },
      { id: 'BC', capacity: '400 kb/s' },
    ];
    const { ports, demands } = simulate(plan({ sources: [steady], links, demands: [{ to: 'C', count: 1 }] }), {
      events: 1e6,
    });
    expectClose(ports[0].queues[0].loss.value, 0.2, 0.01);
    expectClose(ports[2].queues[0].loss.value, 0.5, 0.01);
    expectClose(demands[0].loss.value, 0.6, 0.01);
    expect(ports[1].queues[0].loss).toMatchObject({ value: null, low: null, high: null, reason: expect.any(String) });
  });

  it('hashes whole flows over equal-cost paths', () => {
    // Two flows share a path half the time, and then lose a quarter. An even split would lose nothing.
    const links = ['AB', 'BD', 'AC', 'CD'].map((id) => ({ id, capacity: '1.5 Mb/s' }));
    const subject = plan({ sources: [steady], links, queues: [{ buffer: '3 kb' }], demands: [{ to: 'D', count: 2 }] });
    expectMeasured(simulate(subject, { events: 6e6 }).demands[0].loss, 0.125, 0.05);
    // Some 3,000 hashes, each of which sends 0, 1 or 1.5 Mb/s this way: a standard error of about 1 %.
    const [queue] = simulate(subject, { port: { from: 'C', to: 'D' }, events: 6e6 }).ports[0].queues;
    expectClose(queue.offered, 0.875e6, 0.04);
  });

  it('measures one port behind all that feeds it, and plays nothing else', () => {
    const subject = plan({
      sources: [steady],
      links: [{ id: 'AB', capacity: '2 Mb/s' }, 'BC', { id: 'XY', capacity: '1 Tb/s' }],
      demands: [{ to: 'C', count: 2 }, { count: 2 }, { from: 'X', to: 'Y', count: 1e7 }],
    });
    const { ports, demands } = simulate(subject, { port: { from: 'B', to: 'C' }, events: 1e6 });
    expect([ports.length, demands.length]).toEqual([1, 0]);
    expectClose(ports[0].queues[0].offered, 1e6, 0.05);
  });
});

describe('an outage', () => {
  const links = ['AB', 'AC', { id: 'CB', capacity: '800 kb/s' }];
  const file = planFile({ sources: [steady], links, demands: [{ count: 1 }] });
  const outage = { links: ['AB'] };

  it('puts the traffic on its detour, beside the figures computed for that', () => {
    const { ports, demands } = simulate(resolvePlan(file), { outage, events: 1e6 });
    expect(ports.filter(({ queues }) => queues[0].offered > 0).map(({ link }) => link)).toEqual(['AC', 'CB']);
    expectClose(demands[0].loss.value, 0.2, 0.01);
    expect(demands[0].computed.loss).toEqual(analyze(resolvePlan(file), { outage }).demands[0].loss);
  });

  it('leaves nothing to measure at a port that is down, or for a demand that is cut off', () => {
    const run = (options) => () => simulate(resolvePlan(file), { events: 1e4, ...options });
    expect(run({ outage, port: PORT })).toThrow('link "AB" is out of service');
    expect(run({ outage: { nodes: ['B'] }, demand: 'd0' })).toThrow('has no route');
  });

  it('leaves out a demand whose detour has no queue for it', () => {
    const unserved = structuredClone(file);
    unserved.classes.push({ id: 'data' });
    unserved.schedulers.push({ id: 'other', queues: [{ id: 'q', classes: ['data'], buffer: '1 MB' }] });
    unserved.links[1].scheduler = 'other';
    expect(simulate(resolvePlan(unserved), { outage, events: 1e4 }).demands).toEqual([]);
    expect(() => simulate(resolvePlan(unserved), { outage, demand: 'd0' })).toThrow('has no route');
  });
});

describe('a run', () => {
  it.each(['packet', 'fluid'])('repeats exactly from a seed, in any order and through JSON: %s', (model) => {
    const options = { port: PORT, model, seed: 7, events: 2e5, replications: 8 };
    const backwards = [7, 6, 5, 4, 3, 2, 1, 0].map((index) => new Experiment(busy, options).replicate(index));
    const combined = combine(new Experiment(busy, options), JSON.parse(JSON.stringify(backwards.toReversed())));
    expect(combined).toEqual(simulate(busy, options));
    expect(combined.ports).not.toEqual(simulate(busy, { ...options, seed: 8 }).ports);
    expectClose(combined.events, 2e5, 0.1);
  });

  it('gives an upper limit and never zero when too little is lost, and a lower one for more events', () => {
    const [short, long] = [1e5, 1e6].map((events) => simulate(plan(), { events }).ports[0].queues[0].loss);
    expect(short).toMatchObject({ upperLimit: true, low: 0, value: short.high, kind: 'simulated' });
    expect(short.reason).toContain('upper limit');
    expect(long.value).toBeGreaterThan(0);
    expectClose(short.value / long.value, 10, 0.1);
  });

  it('warns when it is too short to warm up, and its advice is enough', () => {
    const far = plan({ links: [{ id: 'AB', delay: '10 s' }, 'BC'], demands: [{ to: 'C', count: 100 }] });
    const { warnings } = simulate(far, { events: 1e5 });
    const events = Number(/about ([\d,]+) events/.exec(warnings[0])[1].replaceAll(',', ''));
    expect(simulate(far, { events }).warnings).toEqual([]);
  });

  it('stops an unlimited buffer from taking all memory, and says so', () => {
    const subject = plan({ sources: [steady], queues: [{ buffer: 'unlimited' }], demands: [{ count: 1000 }] });
    expect(new Experiment(subject, { events: 1e9 }).replicate(0).overflowed).toBe(true);
    expect(simulate(subject, { events: 1e4 }).warnings.join()).toContain('overloaded and unlimited');
  });

  it.each(['packet', 'fluid'])('measures nothing at an idle port: %s', (model) => {
    const [queue] = simulate(busy, { port: { from: 'B', to: 'A' }, model, events: 1e4 }).ports[0].queues;
    expect(queue).toMatchObject({ offered: 0, loss: { value: null }, tailDelay: { value: null }, waitTail: [] });
  });

  it('takes a trillion flows as a fluid', () => {
    const huge = plan({ demands: [{ count: 1e12 }] });
    expectClose(simulate(huge, { port: PORT, model: 'fluid', events: 1e4 }).ports[0].queues[0].offered, 25.6e15, 1e-5);
    expect(() => simulate(huge)).toThrow('1,000,000,000,000 flows');
  });

  it.each([
    [{ model: 'fluid' }, 'takes one port'],
    [{ port: { from: 'A', to: 'C' } }, 'no link leads'],
    [{ demand: 'd9' }, 'Did you mean "d0"'],
    [{ demand: 'd0', port: PORT }, 'not both'],
    [{ events: 10 }, 'events: must be a whole number'],
    [{ seed: 0.5 }, 'seed: must be a whole number'],
  ])('refuses %j', (options, message) => {
    expect(() => simulate(busy, options)).toThrow(message);
  });
});
