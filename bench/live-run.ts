// Times a run of an edited snippet under `lectern serve` against `java Main.java` on the same program.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { LiveClient } from '../scripts/live-client.ts';
import { liveBlocks, liveDocumentId } from '../src/java/live-blocks.ts';
import { findJdk } from '../src/java/tools/jdk.ts';
import type { BlockAddress } from '../src/model/live.ts';
import { median } from './measure.ts';

const edits = 9;

/** Each edit is a new program, so that no cache can answer. */
const snippet = (edit: number): string => `List<String> teas = Arrays.asList("Assam", "Sencha", "Oolong");
System.out.println(teas.stream().filter(tea -> tea.length() > 5).map(tea -> tea + ${edit}).collect(Collectors.toList()));`;

const program = (edit: number): string => `import java.util.*;
import java.util.stream.*;
public class Main { public static void main(String[] args) { ${snippet(edit)} } }`;

function addressOf(root: string, file: string, code: string): BlockAddress {
  const location = { file, line: 1, column: 1 };
  const snippets = [{ language: 'java', location, code, lines: [], options: { live: true } }];
  const [block = ''] = liveBlocks({ file, snippets, settings: { imports: [], sources: [], libraries: [] } }).values();
  return { document: liveDocumentId(file, root), block };
}

/** The median seconds of each, from the request or the start of the process to the end of the output. */
export async function benchLiveRun(): Promise<{ live: number; javaMain: number }> {
  const { java } = await findJdk();
  const root = mkdtempSync(join(tmpdir(), 'lectern-bench-'));
  const file = join(root, 'index.md');
  writeFileSync(file, `# Tea\n\n\`\`\`java live\n${snippet(0)}\n\`\`\`\n`);
  const address = addressOf(root, file, snippet(0));
  const client = await LiveClient.start(['serve'], root, { ...process.env, LECTERN_CACHE: join(root, '.cache') });
  const live: number[] = [];
  const javaMain: number[] = [];
  try {
    await client.status();
    for (let edit = 1; edit <= edits; edit++) {
      writeFileSync(join(root, 'Main.java'), program(edit));
      const plainStart = performance.now();
      const expected = execFileSync(java, ['Main.java'], { cwd: root, encoding: 'utf8' });
      javaMain.push((performance.now() - plainStart) / 1000);

      const liveStart = performance.now();
      const { stdout } = await client.run({ ...address, code: snippet(edit) });
      live.push((performance.now() - liveStart) / 1000);
      if (stdout.trim() !== expected.trim()) throw new Error(`The run printed "${stdout}", and not "${expected}".`);
      // The next spare JVM starts now, which must not slow down the peer.
      await sleep(300);
    }
  } finally {
    await client.stop();
    rmSync(root, { recursive: true, force: true });
  }
  return { live: median(live), javaMain: median(javaMain) };
}
