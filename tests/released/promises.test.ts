import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { analyze, readPlan, writePlan } from '../../src-core/index.ts';
import { expectClose } from '../support/numbers.ts';
import { PLAN, surface } from './surface.ts';

test('a plan of format 1 opens whole, and means what it meant', () => {
  const { file, plan } = readPlan(readFileSync(PLAN));
  expect(JSON.parse(writePlan(file))).toEqual(JSON.parse(readFileSync(PLAN, 'utf8')));
  const { ports } = analyze(plan, { admission: false });
  expect(
    ports.map(({ from, to, capacity, queues }) => [from + to, capacity, ...queues.map(({ buffer }) => buffer)]),
  ).toEqual([
    ['AB', 40e6, 48_000, 800_000, null],
    ['BA', 40e6, 5_120_000],
    ['BC', 100e6, 48_000, 2_000_000, null],
    ['CB', 100e6, 48_000, 2_000_000, null],
    ['CA', 1e9, 5_120_000],
  ]);
  // In Mb/s: calls 2.56, clips 30, films 2.4 and 1.2, policed 4, the circuit 2.048.
  [36.16, 0, 6.56, 0, 6.048].forEach((offered, port) => expectClose(ports[port].offered, offered * 1e6, 1e-9));
  expect(plan.links.map(({ delay }) => delay).slice(0, 2)).toEqual([0.002, expect.closeTo(0.0015, 9)]);
});

test('no export, flag or result field of a release is gone', () => {
  const released = readFileSync(join(import.meta.dirname, 'surface.txt'), 'utf8')
    .trim()
    .split('\n');
  const today = new Set(surface());
  expect(released.length).toBeGreaterThan(300);
  expect(released.filter((name) => !today.has(name))).toEqual([]);
});
