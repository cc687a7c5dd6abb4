// "Copy as program", for all of the Java site.
import { spawnSync } from 'node:child_process';
import { expect, test, vi } from 'vitest';
import { sharedCache } from '../../scripts/test-settings.ts';
import { loadSite } from '../../src/build/load.ts';
import { openProject } from '../../src/cli/open-project.ts';
import { findJdk } from '../../src/java/tools/jdk.ts';
import { unpackProgram } from '../../src/model/packed-programs.ts';
import { folder, repository } from '../helpers.ts';

const jdk = await findJdk();
const isRun = ({ options, output, trace }) => (output ?? trace ?? options.throws) !== undefined && !options.skip;
// A quiz has no program, which would give its answer away.
const isOffered = ({ options, quiz }) => !options.hidden && !quiz;

test('every program of the Java site that needs no library compiles', async () => {
  vi.stubEnv('LECTERN_CACHE', sharedCache);
  const { project } = await openProject(repository, {});
  project.config.java.types = false;
  const site = await loadSite(project);
  const files = {};
  for (const { html, snippets, path } of site.documents) {
    const marks = (html.page + html.slides).matchAll(/data-program="\/([^#]+)#(\d+)"/g);
    const programs = new Map(
      Array.from(marks, ([, file, key]) => [Number(key), unpackProgram(JSON.parse(site.assets.get(file).bytes), key)]),
    );
    const run = [...snippets.keys()].filter((key) => isRun(snippets[key]) && isOffered(snippets[key]));
    expect([...programs.keys()], path).toEqual(expect.arrayContaining(run));
    for (const [key, text] of programs) {
      const release = Number(/run it with Java (\d+)/.exec(text)?.[1] ?? 11);
      if (text.includes('// It needs these') || release > jdk.version) continue;
      const home = `${path.replace(/\W/g, '_')}_${snippets[key].location.line}`;
      files[`${home}/${/^public class (\w+)/m.exec(text)?.[1] ?? 'Main'}.java`] = `package ${home};${text}`;
    }
  }
  expect(Object.keys(files).length).toBeGreaterThan(100);
  const cwd = folder({ ...files, list: Object.keys(files).join('\n') });
  const args = ['-J-XX:TieredStopAtLevel=1', '-encoding', 'UTF-8', '-d', 'classes', '@list'];
  const { status, stderr } = spawnSync(jdk.javac, args, { cwd, encoding: 'utf8' });
  // An exercise's tests may call a method that the reader has yet to declare.
  const errors = stderr.match(/: error: .*\n.*/g) ?? [];
  const others = errors.filter((error) => !/^: error: cannot find symbol\n\s*assert /.test(error));
  expect(others, stderr).toEqual([]);
  expect(status, stderr).toBe(errors.length ? 1 : 0);
});
