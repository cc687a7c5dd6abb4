/** The oldest release that every current JDK compiles for. */
export const oldestRelease = 8;

/** What a project's build gives to its snippets. */
export interface Built {
  /** The class and resource folders of its modules. */
  classes: string[];
  /** What its tests are compiled against. */
  dependencies: string[];
  release?: number;
}

/** What a build reads. Any of it may lie outside the project's folder, and need not exist. */
export interface Inputs {
  /** The folders of its modules, in which only sources and build files count. */
  moduleFolders: string[];
  /** Folders in which every file counts. */
  sourceFolders: string[];
  files: string[];
}

/** What Maven or Gradle says of a project that it has built. */
export interface Answer extends Built {
  inputs: Inputs;
}

/** What to ask of Maven or Gradle. */
export interface Question {
  program: string;
  folder: string;
  /** Whether to compile even what the tool takes to be up to date. */
  rebuild: boolean;
}

/** Why a build gave no answer. */
export interface Failure {
  reason: string;
}

/** The number in `17` or `1.8`. */
export function releaseNumber(stated: string | null): number | undefined {
  return Number(stated?.replace(/^1\./, '')) || undefined;
}

/** A project's release, from those that its modules state. */
export function highestRelease(releases: (number | undefined)[]): number | undefined {
  const stated = releases.filter((release) => release !== undefined);
  return stated.length > 0 ? Math.max(oldestRelease, ...stated) : undefined;
}
