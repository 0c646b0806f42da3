import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const BIN = join(import.meta.dirname, '../../dist/cli/headroom.js');
const REPORT_MEMORY = "process.on('exit', () => console.error('\\n' + process.resourceUsage().maxRSS))";

export function timed<Result>(work: () => Result): { result: Result; seconds: number } {
  const start = performance.now();
  const result = work();
  return { result, seconds: (performance.now() - start) / 1000 };
}

export function median(values: number[]): number {
  return values.toSorted((first, second) => first - second)[values.length >> 1];
}

/** The median seconds of a few runs. */
export function medianSeconds(work: (run: number) => unknown, runs = 3): number {
  return median(Array.from({ length: runs }, (_, run) => timed(() => work(run)).seconds));
}

/** A whole run of `headroom analyze --json` in a new process: its median seconds, and its peak memory in MB. */
export function timeCommand(plan: string): { seconds: number; megabytes: number } {
  const folder = mkdtempSync(join(tmpdir(), 'headroom-bench-'));
  try {
    const file = join(folder, 'plan.json');
    writeFileSync(file, plan);
    let megabytes = 0;
    const seconds = medianSeconds(() => {
      const command = ['--import', `data:text/javascript,${REPORT_MEMORY}`, BIN, 'analyze', file, '--json'];
      const { status, stderr } = spawnSync(process.execPath, command, {
        encoding: 'utf8',
        stdio: ['ignore', 'ignore', 'pipe'],
      });
      if (status !== 0) throw new Error(stderr);
      megabytes = Math.max(megabytes, Number(stderr.trim().split('\n').pop()) / 1000);
    });
    return { seconds, megabytes };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export function printRow(name: string, ...cells: string[]): void {
  console.log(name.padEnd(52) + cells.map((cell) => cell.padStart(16)).join(''));
}

export function inSeconds(seconds: number): string {
  return seconds < 0.1 ? `${(1000 * seconds).toPrecision(3)} ms` : `${seconds.toPrecision(3)} s`;
}
