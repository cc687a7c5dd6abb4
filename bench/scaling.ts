// The processor time and peak memory of `lectern build` on decks of growing size. Run: node bench/scaling.ts [ROUNDS]
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { command } from '../scripts/command.ts';
import { buildIfStale } from '../scripts/package-build.ts';
import { makeDeck } from './make-corpus.ts';
import { median } from './measure.ts';

const rounds = Number(process.argv[2] ?? 3);

// Processor time, unlike the clock, changes little with what else the machine is doing.
const reporter = `import { writeSync } from 'node:fs';
import { isMainThread } from 'node:worker_threads';
if (isMainThread) process.on('exit', () => writeSync(3, JSON.stringify(process.resourceUsage())));`;

function build(slides: number): { seconds: number; megabytes: number } {
  const root = mkdtempSync(join(tmpdir(), 'lectern-bench-'));
  try {
    makeDeck(join(root, 'decks/deck.md'), slides);
    const args = [
      '--import',
      `data:text/javascript,${encodeURIComponent(reporter)}`,
      command,
      'build',
      'decks/deck.md',
    ];
    const { status, stdout, stderr, output } = spawnSync(process.execPath, args, {
      cwd: root,
      env: { ...process.env, LECTERN_CACHE: join(root, '.cache') },
      stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
      encoding: 'utf8',
    });
    const said = stdout + stderr;
    if (status !== 0 || !said.replaceAll(',', '').includes(`${slides} slides`))
      throw new Error(`The build went wrong:\n${said}`);
    const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(output[3]!) as NodeJS.ResourceUsage;
    return { seconds: (userCPUTime + systemCPUTime) / 1e6, megabytes: maxRSS / 1024 };
  } finally {
    rmSync(root, { recursive: true, force: true });
  }
}

await buildIfStale();
console.log('| Slides | Processor time | Peak memory |\n| --: | --: | --: |');
for (const slides of [115, 460, 920]) {
  const runs = Array.from({ length: rounds }, () => build(slides));
  const seconds = median(runs.map((run) => run.seconds));
  const megabytes = median(runs.map((run) => run.megabytes));
  console.log(`| ${slides.toLocaleString('en')} | ${seconds.toFixed(1)} s | ${Math.round(megabytes)} MB |`);
}
