// Times `lectern check --only java` against a javac process for each snippet. Run alone: node bench/java.ts
import { execFileSync } from 'node:child_process';
import { globSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { command } from '../scripts/command.ts';
import { buildIfStale } from '../scripts/package-build.ts';
import { findJdk } from '../src/java/tools/jdk.ts';
import { makePages } from './make-corpus.ts';
import { median } from './measure.ts';

/** How many times faster the check must be. */
export const targetSpeedUp = 40;

function seconds(work: () => unknown): number {
  const start = performance.now();
  work();
  return (performance.now() - start) / 1000;
}

/** Times are in seconds. */
interface JavaFigures {
  jdk: number;
  snippets: number;
  /** From an empty cache. */
  cold: number;
  cached: number;
  javacEach: number;
  /** `javacEach` times the number of snippets. */
  javacAll: number;
  speedUp: number;
}

export async function benchJava({ pages = 200, sample = 21, rounds = 3 } = {}): Promise<JavaFigures> {
  await buildIfStale();
  const jdk = await findJdk();
  const root = mkdtempSync(join(tmpdir(), 'lectern-bench-'));
  try {
    const content = join(root, 'content');
    makePages(content, pages);
    const codes = globSync(join(content, '**/*.mdx')).flatMap((file) =>
      [...readFileSync(file, 'utf8').matchAll(/```java\n([^]*?)```/g)].map((match) => match[1]),
    );

    const check = (round: number): void => {
      const env = { ...process.env, LECTERN_CACHE: join(root, `cache-${round}`) };
      const args = [command, 'check', content, '--only', 'java', '--format', 'json'];
      const report = execFileSync(process.execPath, args, { env, stdio: 'pipe', encoding: 'utf8' });
      const { snippets } = JSON.parse(report) as { snippets: { compiled: number } };
      if (snippets.compiled !== codes.length)
        throw new Error(`Only ${snippets.compiled} of ${codes.length} were compiled.`);
    };
    const eachRound = (): number => median(Array.from({ length: rounds }, (_, round) => seconds(() => check(round))));
    const cold = eachRound();
    const cached = eachRound();

    const javacEach = median(
      Array.from({ length: sample }, (_, index) => {
        const code = codes[Math.floor((index * codes.length) / sample)];
        const source = `import java.util.*; import java.util.stream.*;\nclass A { void run() {\n${code}} }`;
        writeFileSync(join(root, 'A.java'), source);
        return seconds(() => execFileSync(jdk.javac, ['A.java'], { cwd: root }));
      }),
    );
    const javacAll = javacEach * codes.length;
    return {
      jdk: jdk.version,
      snippets: codes.length,
      cold,
      cached,
      javacEach,
      javacAll,
      speedUp: javacAll / cold,
    };
  } finally {
    rmSync(root, { recursive: true, force: true });
  }
}

if (import.meta.main) {
  const { jdk, snippets, cold, cached, javacEach, javacAll, speedUp } = await benchJava();
  console.log(`${snippets} snippets, JDK ${jdk}
a javac process each   ${javacAll.toFixed(0)} s (${javacEach.toFixed(2)} s a snippet, from a sample)
check, empty cache     ${cold.toFixed(1)} s, ${speedUp.toFixed(0)} times faster (target: ${targetSpeedUp})
check, nothing changed ${cached.toFixed(1)} s`);
  process.exitCode = speedUp >= targetSpeedUp ? 0 : 1;
}
