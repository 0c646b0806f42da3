import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { dimension } from '../../../src-core/design/dimension.ts';
import { analyze } from '../../../src-core/network/analyze.ts';
import { tracePath } from '../../../src-core/network/path.ts';
import { readPlan } from '../../../src-core/plan/file.ts';
import { formatFigure, formatProbability, formatTime } from '../../../src-core/plan/format.ts';
import { resolvePlan } from '../../../src-core/plan/resolve.ts';
import { KIND_EXPLANATIONS } from '../../../src-core/queueing/figure.ts';
import { findUpgrades } from '../../../src-core/report/content/upgrades.ts';
import { capacityReport } from '../../../src-core/report/reports.ts';
import { plan, voice } from '../../support/plans.ts';
import { smallNetworks } from '../../support/random-networks.ts';
import { csvTables, htmlText, pdfTexts, render, tablesOf, xlsxTables } from '../../support/reports.ts';

const chain = readPlan(readFileSync('examples/multi-stage-chain.json')).plan;
const overloaded = plan({
  links: [{ id: 'AB', cost: 1000 }, 'BC', 'CD'],
  demands: [{ count: 500 }, { from: 'B', to: 'C' }],
});
const named = (kind) => kind.replace('-', ' ');
const holds = (sized) => {
  const { ok, ports } = analyze(sized, { admission: false });
  return ok && ports.every((port) => port.ok);
};

describe.each([
  ['passing', chain],
  ['failing', overloaded],
])('the report of a %s plan', (_, subject) => {
  const analysis = analyze(subject);
  const report = capacityReport(subject, { step: 1e6 });

  test('has the figures of the analysis, with their kinds, in the workbook', async () => {
    const { Ports, Demands, Admission } = await xlsxTables(await render(report, 'xlsx'));
    expect(Ports).toHaveLength(analysis.ports.length);
    for (const {
      link,
      from,
      capacity,
      utilization,
      queues: [queue],
    } of analysis.ports) {
      const isHere = (row) => row.Link === link && row.From === from;
      expect(Ports.find(isHere)).toMatchObject({
        'Capacity (Mb/s)': capacity / 1e6,
        'Load (%)': expect.closeTo(100 * utilization, 10),
        Loss: queue.loss.value,
        'Loss kind': named(queue.loss.kind),
        'Loss method': queue.loss.method,
        'Longest wait (ms)': expect.closeTo(1000 * queue.maxDelay.value, 10),
        'Longest wait kind': named(queue.maxDelay.kind),
      });
      expect(Admission.find(isHere).Admissible).toBe(Object.values(queue.admissible)[0]);
    }
    for (const { id, ok, loss, delay } of analysis.demands) {
      expect(Demands.find((row) => row.Demand === id)).toMatchObject({
        Loss: loss.value,
        'Loss kind': named(loss.kind),
        'Delay (ms)': expect.closeTo(1000 * delay.value, 10),
        'Delay kind': named(delay.kind),
        Status: ok ? 'ok' : 'misses',
      });
    }
  });

  test('has the same tables in CSV', async () => {
    expect(csvTables(await render(report, 'csv'))).toEqual(await xlsxTables(await render(report, 'xlsx')));
  });

  test.each([
    ['pdf', (bytes) => pdfTexts(bytes).join(' ')],
    ['html', htmlText],
  ])('has them behind their signs in %s, and explains each kind', async (format, read) => {
    const text = read(await render(report, format));
    for (const {
      queues: [queue],
    } of analysis.ports)
      expect(text).toContain(formatFigure(queue.loss, formatProbability));
    for (const { loss, delay, jitter } of analysis.demands) {
      const figures = [
        formatFigure(loss, formatProbability),
        ...[delay, jitter].map((each) => formatFigure(each, formatTime)),
      ];
      expect(text).toContain(figures.join(' '));
    }
    for (const kind of ['exact', 'upper-bound', 'lower-bound', 'estimate'])
      expect(text).toContain(KIND_EXPLANATIONS[kind]);
  });
});

test('page one has the verdict and the order, and the sections follow in order', async () => {
  const { capacity } = dimension(overloaded, { step: 1e6 }).links[0];
  const added = capacity / 1e6 - 10;
  const [first, ...rest] = pdfTexts(await render(capacityReport(overloaded, { step: 1e6 }), 'pdf'));
  expect(first).toContain('Targets are missed: 1 link needs more capacity');
  expect(first).toContain(`AB A – B 10 Mb/s ≈ ${capacity / 1e6} Mb/s ${added} Mb/s ${added} `);
  expect(rest.join(' ')).toMatch(
    /1 Map.*2 Links to upgrade.*3 Ports.*4 Demands.*5 Admission by stage.*6 Charts.*7 Assumptions/,
  );
});

test('admission is given stage by stage, as a lower bound where the losses are bounds', async () => {
  const { Stages } = await tablesOf(capacityReport(chain));
  const [{ stages }] = tracePath(chain, 'calls');
  expect(Stages.map((row) => row.Admissible)).toEqual(stages.map(({ admissible }) => admissible));
  expect(Stages.map((row) => row['Admissible kind'])).toEqual(Array(8).fill('lower bound'));
});

test('admission and headroom are estimates where flows are split by a hash', async () => {
  const split = plan({ links: ['AB', 'BD', 'AC', 'CD'], demands: [{ to: 'D' }] });
  const { Stages, Ports } = await tablesOf(capacityReport(split));
  expect(Stages.map((row) => row['Admissible kind'])).toEqual(['estimate', 'estimate']);
  expect(Ports[0]['Headroom kind']).toBe('estimate');
});

test('a plan that meets its targets needs no upgrade, even where its links are not on sale', async () => {
  const report = capacityReport(chain, { sizes: [1e9] });
  expect(report.verdict).toMatchObject({ tone: 'good', headline: 'Every target is met' });
  expect(await tablesOf(report)).not.toHaveProperty('Upgrades');
});

test('the upgrades alone meet every target, and none can be a size smaller', () => {
  const link = fc.integer({ min: 15, max: 120 }).map((tenths) => `${tenths / 10} Mb/s`);
  const counts = fc.array(fc.integer({ min: 5, max: 200 }), { minLength: 3, maxLength: 3 });
  fc.assert(
    fc.property(fc.tuple(link, link, link), counts, (capacities, [through, first, last]) => {
      const subject = plan({
        classes: [{ id: 'voice', maxHopLoss: 1e-4, maxJitter: '50 ms' }],
        links: ['AB', 'BC', 'CD'].map((id, index) => ({ id, capacity: capacities[index] })),
        demands: [{ to: 'D', count: through }, { count: first }, { from: 'C', to: 'D', count: last }],
      });
      const { upgrades } = findUpgrades(subject, { step: 1e6 });
      const bought = (shortOne?) => ({
        ...subject,
        links: subject.links.map((each) => {
          const upgrade = upgrades.find(({ id }) => id === each.id);
          const capacity = upgrade ? upgrade.capacity - (upgrade === shortOne ? 1e6 : 0) : 0;
          return { ...each, capacity: Math.max(each.capacity, capacity) };
        }),
      });
      expect(holds(bought())).toBe(true);
      for (const upgrade of upgrades) {
        expect(upgrade.capacity % 1e6).toBe(0);
        expect(holds(bought(upgrade))).toBe(false);
      }
    }),
    { numRuns: 20 },
  );
});

test('an upgrade beyond the catalogue is a bundle', async () => {
  const { Upgrades } = await tablesOf(capacityReport(overloaded, { sizes: [2e6, 10e6] }));
  expect(Upgrades).toMatchObject([{ Link: 'AB', 'Needed (Mb/s)': 20, Bundle: '2 × 10 Mb/s', 'Added cost': 10 }]);
});

test('where capacity cannot help, page one names the cause and the remedy', async () => {
  const far = plan({ classes: [{ id: 'voice', maxDelay: '10 ms' }], links: [{ id: 'AB', delay: '20 ms' }] });
  const [first] = pdfTexts(await render(capacityReport(far), 'pdf'));
  expect(first).toContain('Targets are missed: capacity cannot help');
  expect(first).toContain('propagation alone takes 20 ms');
  expect(first).toContain('Raise maxDelay of class voice');
});

test('a figure with no value is blank in a sheet, never 0', async () => {
  const { Demands } = await tablesOf(capacityReport(plan({ demands: [{ to: 'Z' }] })));
  expect(Demands).toMatchObject([{ Loss: null, 'Loss kind': 'no value', 'Delay (ms)': null, Status: 'no route' }]);
});

test.each([
  ['nothing at all', { links: [], demands: [] }, 'There is no traffic to judge'],
  ['no demands', { demands: [] }, 'There is no traffic to judge'],
  ['no links', { links: [] }, 'capacity cannot help'],
  ['no targets', { classes: [{ id: 'voice' }] }, 'No target is set for class voice'],
  ['a demand of no flows', { demands: [{ count: 0 }] }, 'Every target is met'],
  ['parallel links', { links: ['AB', 'AB2'] }, 'A → B (AB2)'],
  ['nodes on one spot', { nodes: ['A', 'B'].map((id) => ({ id, x: 1, y: 1 })) }, 'Every target is met'],
  ['an overloaded unlimited buffer', { queues: [{ buffer: 'unlimited' }], demands: [{ count: 900 }] }, 'no value'],
])('a plan with %s gives a sound report', async (_, parts, expected) => {
  const report = capacityReport(plan(parts));
  const html = new TextDecoder().decode(await render(report, 'html'));
  const csv = new TextDecoder().decode(await render(report, 'csv'));
  expect(html).toContain(expected);
  expect(pdfTexts(await render(report, 'pdf')).join(' ')).toContain(expected);
  expect(html + csv).not.toMatch(/NaN|Infinity|undefined|null|\[object/);
});

test('any small network gives tables that agree with its analysis', async () => {
  await fc.assert(
    fc.asyncProperty(smallNetworks, async (file) => {
      const subject = resolvePlan(file);
      const { ok, ports, demands } = analyze(subject, { stateBudget: 30, admission: false });
      const report = capacityReport(subject, { stateBudget: 30, step: 5e6 });
      const tables = await tablesOf(report);
      expect(report.verdict.tone === 'bad').toBe(!ok);
      expect(tables.Ports.filter((row) => row.Status === 'over')).toHaveLength(
        ports.flatMap(({ queues }) => queues).filter((queue) => !queue.ok).length,
      );
      expect(tables.Demands.filter((row) => row.Status === 'ok')).toHaveLength(
        demands.filter((demand) => demand.ok).length,
      );
      expect(new TextDecoder().decode(await render(report, 'html'))).not.toMatch(/NaN|Infinity|undefined/);
    }),
    { numRuns: 8 },
  );
});

test("where one source loses more than its queue, that loss is shown beside the queue's", async () => {
  const web = { id: 'web', type: 'on-off', peak: '2 Mb/s', meanOn: '100 ms', meanOff: '900 ms', packet: '1500 B' };
  const mixed = plan({
    sources: [voice, web],
    queues: [{ buffer: '200 packets' }],
    demands: [{ count: 200 }, { source: 'web', count: 15 }],
  });
  const { worstSource } = analyze(mixed).ports[0].queues[0];
  const report = capacityReport(mixed);
  expect((await tablesOf(report)).Ports[0]).toMatchObject({
    'Worst source': 'web',
    'Worst source loss': worstSource.loss.value,
    'Worst source loss kind': 'estimate',
  });
  expect(pdfTexts(await render(report, 'pdf')).join(' ')).toContain(formatFigure(worstSource.loss, formatProbability));
});

test("the analysis's warnings are on page one", async () => {
  const split = plan({
    links: ['AB', 'BD', 'AC', 'CD'].map((id) => ({ id, capacity: '2 Mb/s' })),
    demands: [{ to: 'D' }],
  });
  const [first] = pdfTexts(await render(capacityReport(split), 'pdf'));
  expect(first).toContain(analyze(split).warnings[0]);
});

test('each class of a layered source is judged by its own layer', async () => {
  const layers = [
    { class: 'base', rates: ['100 kb/s', '200 kb/s'] },
    { class: 'extra', rates: ['0 b/s', '2 Mb/s'] },
  ];
  const subject = plan({
    sources: [
      {
        id: 'film',
        type: 'markov',
        transitions: [
          [0, 1],
          [1, 0],
        ],
        layers,
        packet: '1200 B',
      },
    ],
    classes: ['base', 'extra'].map((id) => ({ id, maxLoss: 1e-4 })),
    queues: layers.map((layer, index) => ({
      id: layer.class,
      classes: [layer.class],
      priority: -index,
      buffer: '200 packets',
    })),
    demands: [{ source: 'film', class: undefined, count: 8 }],
  });
  const { Classes, Stages } = await tablesOf(capacityReport(subject));
  expect(Classes).toMatchObject([
    { Class: 'extra', Status: 'misses', 'Worst loss': analyze(subject).demands[0].loss.value },
    { Class: 'base', Status: 'ok', 'Worst loss': expect.closeTo(0, 4) },
  ]);
  expect(Stages).toMatchObject([{ Class: 'base' }, { Class: 'extra' }]);
});
