import { delimiter, resolve } from 'node:path';
import type { JavaSettings } from '../config/java.ts';
import { UsageError } from '../problems/problem.ts';
import { entriesAt } from '../java/libraries/class-path-entries.ts';
import { buildFileOf } from '../java/project/ask-project.ts';

export interface JavaFlags {
  javaProject?: string;
  classPath?: string;
  lenient?: boolean;
}

/** The settings that the command line adds to the site's. */
export function parseJavaFlags({ javaProject, classPath = '', lenient }: JavaFlags): Partial<JavaSettings> {
  if (javaProject !== undefined && !buildFileOf(resolve(javaProject)))
    throw new UsageError(`There is no pom.xml or build.gradle in ${javaProject}, the folder given to --java-project.`);
  const paths = classPath.split(delimiter).filter(Boolean);
  const missing = paths.find((path) => entriesAt(resolve(path)).length === 0);
  if (missing)
    throw new UsageError(
      `There is no jar or folder at ${missing}, a path given to --class-path. Build it first, and put "${delimiter}" between paths.`,
    );
  return {
    libraries: paths.map((path) => resolve(path)),
    ...(javaProject !== undefined && { project: resolve(javaProject) }),
    ...(lenient && { lenient }),
  };
}
