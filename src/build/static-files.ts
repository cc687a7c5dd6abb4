import { existsSync } from 'node:fs';
import { relative, sep } from 'node:path';
import type { Project } from '../config/project.ts';
import { realPath } from '../files/paths.ts';
import { isInside } from '../input/project-files.ts';
import { exclusionOf } from '../site/exclusions.ts';
import type { Plan } from '../site/plan.ts';
import { documentExtension } from '../site/urls.ts';
import { filesIn } from './discover.ts';
import { hasPrivateName, holdsPrivateKey } from '../site/private-files.ts';

/** Matches the hidden names, but for the folder that servers are meant to show. */
const skipped = /^\.(?!well-known$)|^node_modules$/;

/**
 * The files of the plan's static folders, by their path in the output. A folder that also holds documents is
 * left out when something is private, since a picture in it may belong to a draft or to speaker notes.
 */
export function staticFilesOf(
  { staticFolders, editions, exclusions }: Plan,
  project: Project,
  hidesText: boolean,
): Map<string, string> {
  const holdsDocuments = (folder: string): boolean =>
    editions.some(({ sources }) => isInside(folder, sources[0].folder));
  const folders = staticFolders.filter(
    (folder) => existsSync(folder) && folder !== project.publicDir && !(hidesText && holdsDocuments(folder)),
  );
  const isPublic = (file: string, folder: string): boolean =>
    isInside(project.projectRoot, realPath(file)) &&
    ![file, realPath(file)].some((path) => documentExtension.test(path) || hasPrivateName(path, folder)) &&
    ![file, realPath(file)].some((path) => exclusionOf(path, exclusions)) &&
    !holdsPrivateKey(file);
  return new Map(
    folders.flatMap((folder) =>
      filesIn(folder, project, skipped)
        .filter((file) => isPublic(file, folder))
        .map((file) => [relative(folder, file).replaceAll(sep, '/'), file] as const),
    ),
  );
}
