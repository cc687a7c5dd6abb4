import { dirname } from 'node:path';
import type { Connection } from 'vscode-languageserver/node';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { configFileIn } from '../config/site.ts';
import type { Document, Site } from '../site/model.ts';
import { EditedSite, type OpenSite } from './edited-site.ts';
import { fileOf, OpenFiles } from './open-files.ts';

/** An open file of a site, with all edits so far. */
export interface SiteFile {
  /** Its path, as in each `Location`. */
  file: string;
  /** The editor's copy. */
  text: TextDocument;
  /** Compiled and linked. */
  site: Site;
  /** The document that the file is, else the first one that includes it. */
  document: Document;
}

/** Milliseconds between looks at the disk. A large site takes longer breaks. */
const lookInterval = 500;

/** The open files, and the sites that they belong to. */
export class Workspace {
  readonly files: OpenFiles;
  /** Each is called after an edit, and after a change on the disk. */
  readonly followers: (() => void)[] = [];
  /** Each tells whether a file has changed that no site reads, but a feature does. */
  readonly lookouts: (() => boolean)[] = [];
  /** By the folder of the config. */
  private readonly sites = new Map<string, EditedSite>();
  private readonly open: OpenSite;

  constructor(connection: Connection, open: OpenSite) {
    this.open = open;
    this.files = new OpenFiles(connection, () => {
      for (const site of this.sites.values()) site.outdate();
      this.announce();
    });
    this.lookIn(lookInterval);
  }

  /** What is known of an open file. It is nothing if the file belongs to no site. */
  async find(uri: string): Promise<SiteFile | undefined> {
    const file = fileOf(uri);
    const text = file && this.files.get(file);
    if (!file || !text) return undefined;
    for (const edited of this.sitesFor(file)) {
      const site = await edited.current();
      const [document] = site ? documentsOf(file, site) : [];
      if (site && document) return { file, text, site, document };
    }
    return undefined;
  }

  /** The sites that a file may belong to: those above it, the nearest first, and then those that may include it. */
  sitesFor(file: string): EditedSite[] {
    const above: EditedSite[] = [];
    for (let folder = file; folder !== dirname(folder);) {
      folder = dirname(folder);
      if (!configFileIn(folder)) continue;
      const site = this.sites.get(folder) ?? new EditedSite(folder, this.open);
      this.sites.set(folder, site);
      above.push(site);
    }
    return [...new Set([...above, ...this.sites.values()])];
  }

  private announce(): void {
    for (const follow of this.followers) follow();
  }

  private lookIn(milliseconds: number): void {
    setTimeout(() => void this.look(), milliseconds).unref();
  }

  /** Not every editor reports changes on the disk, so the server looks for itself. */
  private async look(): Promise<void> {
    const start = performance.now();
    const knownSites = this.sites.size;
    for (const file of this.files.paths) this.sitesFor(file);
    const changes = await Promise.all([...this.sites.values()].map((site) => site.look()));
    for (const hasChanged of this.lookouts) changes.push(hasChanged());
    if (changes.includes(true) || this.sites.size > knownSites) this.announce();
    this.lookIn(Math.min(10 * lookInterval, Math.max(lookInterval, 30 * (performance.now() - start))));
  }
}

/** The document that a file is, and then those that include or import it. */
export function documentsOf(file: string, { documents }: Site): Document[] {
  const own = documents.filter((document) => document.file === file);
  const readers = documents.filter((document) => document.file !== file && document.filesRead.includes(file));
  return [...own, ...readers];
}
