// Which files a check depends on, and whether one of them has changed.
import { isAbsolute, join } from 'node:path';
import { Snapshot } from '../../dev/snapshot.ts';
import { entriesOf } from '../../files/paths.ts';
import { javaDocuments } from '../../java/java-documents.ts';
import type { Site } from '../../site/model.ts';
import { documentExtension } from '../../site/urls.ts';
import type { Inputs } from './protocol.ts';

/** What a site or its snippets may load without naming it. A log or a report is no such file. */
const sourceExtension = /\.(java|jar|gradle|kts|astro|vue|svelte|[cm]?[jt]sx?|s?css|py|sh)$|^pom\.xml$/i;

/** What tools write. A check may itself write there. */
const generatedFolders = new Set(['node_modules', 'dist', 'target', '__pycache__']);

export function inputsOf(site: Site): Inputs {
  const { config, root, contentRoot, file, hasOwnConfig, publicDir } = site.project;
  const java = javaDocuments(site.documents, config.java).map(({ settings }) => settings);
  const libraries = java.flatMap((settings) => settings.libraries).filter(isAbsolute);
  const folders = java.flatMap(({ sources, project }) => (project ? [...sources, project] : sources));
  // A single file may lie in any large folder, such as the home folder.
  if (!file) folders.push(contentRoot);
  if (hasOwnConfig) folders.push(root);
  const publicFiles = publicDir ? [publicDir, ...filesBelow(publicDir, () => true)] : [];
  return {
    files: [...new Set([...site.inputs, ...libraries, ...publicFiles])],
    folders: [...new Set([...folders, ...libraries])],
  };
}

/** Follows the inputs of all checks so far. A check that fails early knows only a few of them. */
export class InputChanges {
  private readonly snapshot = new Snapshot();
  private readonly folders = new Set<string>();

  add({ files, folders }: Inputs, readAt: number): void {
    const newFolders = folders.filter((folder) => !this.folders.has(folder));
    for (const folder of newFolders) this.folders.add(folder);
    for (const file of [...files, ...newFolders.flatMap(sourcesBelow)]) this.snapshot.add(file, readAt);
  }

  /** The files that have changed, come or gone since the last call. */
  take(): string[] {
    // A file that is new counts as changed, however old it is.
    for (const file of [...this.folders].flatMap(sourcesBelow)) this.snapshot.add(file, 0);
    return this.snapshot.takeChanges();
  }
}

function sourcesBelow(folder: string): string[] {
  return filesBelow(folder, (name) => documentExtension.test(name) || sourceExtension.test(name));
}

function filesBelow(folder: string, counts: (name: string) => boolean): string[] {
  const entries = entriesOf(folder).filter(({ name }) => !name.startsWith('.'));
  // Gradle writes into `build`. Anywhere else, that may be a folder of documents.
  const isGradleProject = entries.some(({ name }) => name.startsWith('build.gradle'));
  return entries.flatMap((entry) => {
    const path = join(folder, entry.name);
    if (!entry.isDirectory()) return counts(entry.name) ? [path] : [];
    const isGenerated = generatedFolders.has(entry.name) || (isGradleProject && entry.name === 'build');
    return isGenerated ? [] : filesBelow(path, counts);
  });
}
