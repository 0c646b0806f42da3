import { expect, it } from 'vitest';
import { resolvePlan } from '../../../src-core/plan/resolve.ts';
import { simulate } from '../../../src-core/simulation/simulate.ts';
import { headroom, scratchFile } from '../../support/cli.ts';
import { planFile } from '../../support/plans.ts';

const file = planFile({ links: ['AB', 'BC'], demands: [{ to: 'C', count: 380 }] });

it('prints as JSON what the library measures from the same seed', () => {
  const flags = ['--from', 'B', '--to', 'C', '--seed', '3', '--events', '1e6', '--json'];
  const { stdout, status } = headroom('simulate', scratchFile(file), ...flags);
  expect(status).toBe(0);
  const expected = simulate(resolvePlan(file), { port: { from: 'B', to: 'C' }, seed: 3, events: 1e6 });
  expect(JSON.parse(stdout)).toEqual(expected);
});

it('prints measured figures beside computed ones, and marks an upper limit', () => {
  const { stdout } = headroom('simulate', scratchFile(file), '--events', '1e6');
  expect(stdout).toMatch(/A → B \(AB\) +q +loss +~ [\d.e-]+ +[\d.e-]+ to [\d.e-]+ +≤ /);
  expect(stdout).toMatch(/B → C \(BC\) +q +loss +< /);
  expect(stdout).toContain('too few losses');
  expect(stdout).toMatch(/jitter +≥ 9.22 ms +≤ 18.4 ms/);
});

it.each([
  [['--from', 'A'], 'both --from and --to'],
  [['--model', 'fluid'], 'takes one port'],
  [['--events', '0'], 'whole number from 1000'],
  [['--demand', 'x'], 'unknown demand'],
  [['--fail', 'BC', '--from', 'B', '--to', 'C'], 'out of service'],
  [['--fail-node', 'B', '--demand', 'd0'], 'no route'],
])('refuses %j', (flags, message) => {
  const { status, stderr, stdout } = headroom('simulate', scratchFile(file), ...flags);
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toContain(message);
});
