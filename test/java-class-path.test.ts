import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { findJdk } from '../src/java/tools/jdk.ts';
import { withToolchain } from '../src/java/tools/toolchain.ts';
import { environment, folder } from './helpers.ts';

test('a snippet runs with a class path longer than any system allows in a command line', async () => {
  vi.stubEnv('LECTERN_CACHE', environment.LECTERN_CACHE);
  const root = folder({ "a #1 'b'/tea.txt": 'Assam' });
  const absent = Array.from({ length: 6000 }, (_, index) => join(root, `${'x'.repeat(180)}${index}`));
  const text = `class Main {
    void $run() throws Exception { System.out.write(Main.class.getResourceAsStream("/tea.txt").readAllBytes()); }
  }`;
  const run = await withToolchain(await findJdk(), ({ runner, support, jdk }) => {
    const classPath = [support, ...absent, join(root, "a #1 'b'")];
    return runner.run([{ name: 'Main.java', text }], ['Main'], {
      release: jdk.version,
      classPath,
      identity: '',
      flags: [],
    });
  });
  expect(run).toMatchObject({ stdout: 'Assam', stderr: '', failure: undefined });
});
