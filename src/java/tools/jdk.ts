import { execFile } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { delimiter, dirname, join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { packageFile } from '../../installation.ts';
import { messageOf, UsageError } from '../../problems/problem.ts';
import { hash } from '../../snippets/cache.ts';
import { sameEverywhere } from '../../snippets/execute.ts';
import type { Cache } from './cache.ts';

export interface Jdk {
  java: string;
  javac: string;
  /** Such as 17. */
  version: number;
  /** Changes when the JDK does. */
  identity: string;
}

const oldest = 11;
const extension = process.platform === 'win32' ? '.exe' : '';
const advice = 'set JAVA_HOME to it or put its javac on the PATH. To check without Java, use --only link,layout,a11y.';

/** Flags that every JVM gets: a quick start, and nothing of its own on standard output. */
export const jvmFlags = ['-XX:+UseSerialGC', '-XX:-UsePerfData', '-Xlog:disable', '-XX:+DisplayVMOutputToStderr'];

/** The user's environment without what would make a JVM behave differently from one machine to the next. */
export function jvmEnvironment(): NodeJS.ProcessEnv {
  const options = /^(?:JAVA_TOOL_OPTIONS|_JAVA_OPTIONS|JDK_JAVAC?_OPTIONS|CLASSPATH)$/i; // Windows ignores the case.
  const kept = Object.entries(process.env).filter(([name]) => !options.test(name));
  return { ...Object.fromEntries(kept), ...sameEverywhere };
}

const run = (file: string, args: string[]): Promise<{ stdout: string; stderr: string }> =>
  promisify(execFile)(file, args, { env: jvmEnvironment(), timeout: 120_000 });

/** The JDK in `JAVA_HOME`, else the one on the `PATH`. `work` is what the error says that it is needed for. */
export async function findJdk(work = 'Checking Java snippets'): Promise<Jdk> {
  const { JAVA_HOME, PATH = '' } = process.env;
  const folders = JAVA_HOME ? [join(JAVA_HOME, 'bin')] : PATH.split(delimiter).filter(Boolean);
  const javac = folders.map((folder) => resolve(folder, `javac${extension}`)).find((file) => existsSync(file));
  if (!javac) {
    const found = JAVA_HOME ? `JAVA_HOME is ${JAVA_HOME}, which has no bin/javac` : 'there is no javac on the PATH';
    throw new UsageError(`${work} needs a JDK, but ${found}.\nInstall JDK ${oldest} or later, and ${advice}`);
  }
  const real = realpathSync(javac);
  const description = await describe(javac, join(dirname(real), '../release'));
  const version = Number(/(?:javac |JAVA_VERSION=")(?:1\.)?(\d+)/.exec(description)?.[1]);
  if (!version)
    throw new UsageError(`${javac} is not a working JDK: ${description.trim()}\nInstall one, and ${advice}`);
  const java = [dirname(real), dirname(javac)]
    .map((bin) => join(bin, `java${extension}`))
    .find((file) => existsSync(file));
  const jdk = { java: java ?? 'java', javac, version, identity: hash(real, description, statSync(real).mtimeMs) };
  if (version < oldest) throw new UsageError(tooOldMessage(jdk, oldest, work));
  return jdk;
}

async function describe(javac: string, releaseFile: string): Promise<string> {
  const release = existsSync(releaseFile) ? readFileSync(releaseFile, 'utf8') : '';
  if (release.includes('JAVA_VERSION="')) return release;
  // A version manager's shim has no release file beside it.
  return run(javac, ['-version']).then(({ stdout, stderr }) => stdout + stderr, messageOf);
}

/** Says that something needs a later JDK, and what to do. */
export function tooOldMessage(jdk: Jdk, version: number, what: string): string {
  return `${what} needs JDK ${version} or later, but ${jdk.javac} is JDK ${jdk.version}, which is too old.\nInstall a newer JDK, and ${advice}`;
}

/** The folder of Lectern's own Java classes, which are compiled once for each JDK. */
export function supportClasses(jdk: Jdk, cache: Cache): Promise<string> {
  const source = packageFile('src/java/jvm');
  const files = readdirSync(source).map((name) => join(source, name));
  const key = hash(jdk.identity, ...files.map((file) => readFileSync(file, 'utf8')));
  return cache.folder(key, async (folder) => {
    const quick = ['-J-XX:TieredStopAtLevel=1', '-J-XX:+UseSerialGC', '-XDstringConcat=inline', '-proc:none'];
    await run(jdk.javac, [...quick, '-encoding', 'UTF-8', '-cp', folder, '-d', folder, ...files]).catch((error) => {
      throw new UsageError(`${jdk.javac} is not a working JDK: ${messageOf(error)}`);
    });
  });
}
