import { existsSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { UsageError } from '../../problems/problem.ts';
import { hash } from '../../snippets/cache.ts';
import { findBuildTool, reasonIn, runBuildTool } from '../project/build-tool.ts';
import type { Toolchain } from '../tools/toolchain.ts';
import { idOf } from './pom.ts';
import { isInstalled, localRepositories } from './repositories.ts';
import { coordinatesOf, resolveLibraries, type Resolved } from './resolve-libraries.ts';

/** `repository: 'maven'`: what is on this machine serves, and the user's Maven resolves the rest. */
export async function resolveWithMaven(libraries: string[], tools: Toolchain): Promise<Resolved> {
  const coordinates = new Map(libraries.map((library) => [library, coordinatesOf(library)]));
  const lastOfEach = new Map([...coordinates].map(([library, each]) => [each ? idOf(each) : library, library]));
  const chosen = [...lastOfEach.values()];
  const forMaven = chosen.filter((library) => {
    const each = coordinates.get(library);
    return each && !isInstalled(each);
  });
  const key = hash('maven', forMaven, localRepositories());
  let jars = tools.cache.read<string[]>(key);
  if (!jars?.every((jar) => existsSync(jar))) {
    const local = await resolveLibraries(chosen, tools.cache.root);
    if (forMaven.length === 0 || (local.isComplete && local.mistakes.length === 0)) return local;
    const answer = await askMaven(forMaven, tools.scratch);
    if (!Array.isArray(answer)) return { jars: [], mistakes: [answer], isComplete: false };
    jars = answer;
    tools.cache.write(key, jars);
  }
  const rest = await resolveLibraries(
    chosen.filter((library) => !forMaven.includes(library)),
    tools.cache.root,
  );
  return { ...rest, jars: [...rest.jars, ...jars] };
}

async function askMaven(libraries: string[], scratch: string): Promise<string[] | Resolved['mistakes'][number]> {
  const maven = findBuildTool('mvn');
  if (!maven)
    throw new UsageError(
      `java.repository is "maven", but there is no mvn on the PATH to fetch ${libraries.join(', ')}.\nInstall Maven.`,
    );
  const folder = mkdtempSync(join(scratch, 'maven-'));
  writeFileSync(join(folder, 'pom.xml'), pomFor(libraries));
  console.error(`Asking Maven for ${libraries.join(', ')}`);
  const args = ['--batch-mode', '--quiet', '-Dmdep.outputFile=jars.txt', 'dependency:build-classpath'];
  const { ok, log } = await runBuildTool(maven, args, folder);
  if (ok) return readFileSync(join(folder, 'jars.txt'), 'utf8').trim().split(delimiter).filter(Boolean);
  const isNamed = (library: string): boolean => log.includes(library.split(':', 2).join(':'));
  const value = libraries.find(isNamed) ?? libraries[0]!;
  return {
    value,
    message: `Maven could not fetch the library ${value}:\n${reasonIn(log)}`,
    fix: 'Check the coordinates, and the mirrors and proxies in Maven’s settings.xml.',
  };
}

/** Coordinates hold no character that XML would need escaped. */
function pomFor(libraries: string[]): string {
  const tags = ['groupId', 'artifactId', 'version', 'classifier'];
  const elements = (library: string): string =>
    library
      .split(':')
      .map((value, index) => `<${tags[index]}>${value}</${tags[index]}>`)
      .join('');
  const dependencies = libraries.map((library) => `<dependency>${elements(library)}</dependency>`).join('');
  return `<project><modelVersion>4.0.0</modelVersion>${elements('lectern:snippets:1')}<dependencies>${dependencies}</dependencies></project>`;
}
