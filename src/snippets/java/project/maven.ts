// Maven's debug log states how the compiler plugin is set up for each module. Reading that needs no plugin that the
// project's own build does not, so it works wherever the build does, offline too.
import { existsSync, readFileSync } from 'node:fs';
import { basename, dirname, join, relative, sep } from 'node:path';
import { foldersUpFrom } from '../../folders-up.ts';
import { buildInputs } from './build-files.ts';
import type { Built } from './build-tool.ts';

/** The folder from which Maven sees a module's siblings: that of the topmost POM that lists it, directly or not. */
export function reactorOf(folder: string): string {
  const lists = (parent: string): boolean => {
    const pom = join(parent, 'pom.xml');
    const module = relative(parent, folder).replaceAll(sep, '/');
    return existsSync(pom) && readFileSync(pom, 'utf8').includes(`<module>${module}</module>`);
  };
  const parent = foldersUpFrom(folder).slice(1).find(lists);
  return parent ? reactorOf(parent) : folder;
}

/** Compiles the main classes, and goes through the phase of the tests without compiling those. */
export function mavenArguments(folder: string, reactor: string): string[] {
  const modules = buildInputs(folder).filter(
    (file) => basename(file) === 'pom.xml' && !file.includes(`${sep}src${sep}`, folder.length),
  );
  const listed = modules.map(dirname).filter((module) => reactorOf(module) === reactor);
  const only = ['--projects', listed.map((module) => relative(reactor, module)).join(), '--also-make'];
  return ['--batch-mode', '-X', '-Dmaven.test.skip=true', ...(folder === reactor ? [] : only), 'test-compile'];
}

/** Matches `Configuring mojo 'org.apache.maven.plugins:maven-compiler-plugin:3.10.1:compile'`, to the end of its values. */
const compilerSetup =
  /Configuring mojo [^\n]*maven-compiler-plugin:[^:\s]+:(compile|testCompile)\b([^]*?)-- end configuration --/g;

export function readMavenLog(log: string, reactor: string): Built {
  const classes: string[] = [];
  const tests: string[] = [];
  const entries: string[] = [];
  const releases: number[] = [];
  for (const [, goal, values = ''] of log.matchAll(compilerSetup)) {
    const value = (name: string): string | undefined => new RegExp(`\\([fs]\\) (?:${name}) = (.*)`).exec(values)?.[1];
    const output = value('outputDirectory');
    if (output) (goal === 'compile' ? classes : tests).push(output);
    entries.push(...(value('testPath|compilePath|classpathElements')?.slice(1, -1).split(', ') ?? []));
    if (goal !== 'compile') continue;
    const stated = value('release') || statedSource(value('source'), reactor);
    if (stated) releases.push(Number(stated.replace(/^1\./, '')));
  }
  const dependencies = entries.filter((entry) => !classes.includes(entry) && !tests.includes(entry));
  return { classes, dependencies, release: releases.length > 0 ? Math.max(...releases) : undefined };
}

/** The plugin has a default source level, of 8 at most, which says nothing about the project. */
function statedSource(source: string | undefined, reactor: string): string | undefined {
  if (!source?.startsWith('1.')) return source;
  const poms = buildInputs(reactor).filter((file) => basename(file) === 'pom.xml');
  const states = /<(?:maven\.compiler\.source|java\.version|source)>\s*[\d$]/;
  return poms.some((pom) => states.test(readFileSync(pom, 'utf8'))) ? source : undefined;
}
