// Maven loads maven-spy/MavenSpy.java as an extension. That needs no plugin which the project's own build does not, so
// it works wherever the build does, offline too.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { packageFile } from '../../installation.ts';
import { hash } from '../../snippets/cache.ts';
import type { Toolchain } from '../tools/toolchain.ts';
import { oldestRelease } from './answer.ts';

/** One run of the compiler plugin. */
export interface Compilation {
  module: string;
  isTest: boolean;
  /** Whether it compiles the classes that a multi-release jar has for later JDKs. */
  isMultiRelease: boolean;
  /** Such as `17` or `1.8`, if the project states one. */
  release: string | null;
  output: string;
  classPath: string[];
}

/** What the spy writes. */
export interface MavenReport {
  /** An id is `group:artifact`. `children` are the modules that this one lists, directly or not. */
  modules: { id: string; folder: string; children: string[] }[];
  compilations: Compilation[];
  sourceFolders: string[];
  files: string[];
  /** Why the spy could not follow this version of Maven. */
  failure: string | null;
}

const descriptor = `<component-set><components><component>
  <role>org.apache.maven.eventspy.EventSpy</role>
  <role-hint>lectern</role-hint>
  <implementation>$lectern.MavenSpy</implementation>
</component></components></component-set>`;

/** The folder for `maven.ext.class.path`, which is compiled once. */
export function spyClasses(tools: Toolchain): Promise<string> {
  const paths = ['project/maven-spy/MavenSpy.java', 'project/maven-spy/EventSpy.java', 'jvm/Json.java'];
  const sources = paths.map((path) => ({
    name: basename(path),
    text: readFileSync(packageFile(`src/java/${path}`), 'utf8'),
  }));
  return tools.cache.folder(hash(sources, descriptor), async (folder) => {
    const target = { release: oldestRelease, classPath: [folder], identity: '', flags: [] };
    const [error] = await tools.compiler.compile(sources, target, folder);
    if (error) throw new Error(error.message);
    // Maven must find its own EventSpy.
    rmSync(join(folder, 'org'), { recursive: true });
    mkdirSync(join(folder, 'META-INF/plexus'), { recursive: true });
    writeFileSync(join(folder, 'META-INF/plexus/components.xml'), descriptor);
  });
}
