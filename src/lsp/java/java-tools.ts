import { readFileSync } from 'node:fs';
import { isAbsolute } from 'node:path';
import type { JavaSettings } from '../../config/java.ts';
import { Snapshot } from '../../dev/snapshot.ts';
import { filesBelow } from '../../files/files-below.ts';
import { isFile } from '../../files/paths.ts';
import { decode } from '../../input/decode.ts';
import type { JavaDocument } from '../../java/check-document.ts';
import type { Compiling } from '../../java/editing/cursor.ts';
import { javaDocuments } from '../../java/java-documents.ts';
import { buildFileOf } from '../../java/project/ask-project.ts';
import { WarmTools } from '../../java/tools/warm-tools.ts';
import type { Document, Site } from '../../site/model.ts';

export function javaOf(document: Document, { project }: Site): JavaDocument {
  return javaDocuments([document], project.config.java)[0]!;
}

/**
 * A library, repository or project that the front matter names only in unsaved text. It may be half typed, and to use it
 * would start a download or a build at each key.
 */
export function unsavedSetting({ file, frontMatter: { java = {} } }: Document): string | undefined {
  const coordinates = (java.libraries ?? []).filter((library) => library.includes(':') && !isAbsolute(library));
  const named = [...coordinates, java.repository, java.project].filter((value) => value !== undefined);
  if (named.length === 0) return undefined;
  const saved = isFile(file) ? decode(readFileSync(file)).text : '';
  return named.find((value) => !saved.includes(value));
}

/** The one warm javac of the server. It starts when a document with Java is first opened. */
export class JavaTools {
  private readonly warm = new WarmTools('Checking Java in the editor');
  /** The folders of shared classes, and the other files, that class paths have been made from. */
  private readonly folders = new Set<string>();
  private readonly inputs = new Snapshot();

  /** Throws a `UsageError` if there is no JDK. */
  async compiling(settings: JavaSettings): Promise<Compiling> {
    this.follow(settings);
    return { settings, classPath: await this.warm.classPath(settings), tools: await this.warm.tools() };
  }

  /** The first problems may all have come from the cache, and the first edit should not wait for a cold javac. */
  warmUp(settings: JavaSettings): void {
    this.warm.warmUp(settings, { willRun: false }).catch(() => undefined);
  }

  /** Whether a shared class, a jar or a build file has changed since the last call. */
  look(): boolean {
    const hasNewFile = this.followSharedClasses();
    return this.inputs.takeChanges().length > 0 || hasNewFile;
  }

  private follow({ sources, libraries, project }: JavaSettings): void {
    const buildFile = project && buildFileOf(project);
    for (const path of [...sources, ...libraries.filter(isAbsolute), ...(buildFile ? [buildFile] : [])])
      this.inputs.add(path);
    const newFolders = sources.filter((folder) => !this.folders.has(folder));
    for (const folder of newFolders) this.folders.add(folder);
    this.followSharedClasses(newFolders);
  }

  /** Tells whether it found a file that was not followed yet. */
  private followSharedClasses(folders = [...this.folders]): boolean {
    const newFiles = folders.flatMap(readableFilesBelow).filter((file) => !this.inputs.has(file));
    for (const file of newFiles) this.inputs.add(file);
    return newFiles.length > 0;
  }
}

function readableFilesBelow(folder: string): string[] {
  try {
    return filesBelow(folder);
  } catch {
    return []; // The check reports a folder that cannot be read.
  }
}
