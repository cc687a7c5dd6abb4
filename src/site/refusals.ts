import { basename } from 'node:path';
import { realPath } from '../files/paths.ts';
import { isInside, ProjectFiles } from '../input/project-files.ts';
import type { Advice } from '../problems/problem.ts';
import { exclusionOf } from './exclusions.ts';
import type { Site } from './model.ts';
import { hasPrivateName, holdsPrivateKey } from './private-files.ts';
import { documentExtension } from './urls.ts';

/** Why a path leads to nothing that is published. `missing` continues a sentence about the link. */
export interface Refusal extends Advice {
  missing: string;
  /** Nothing exists at the path. Without this, something is there but may not be published. */
  isAbsent?: boolean;
}

/** Decides which of the files that documents name may be published. */
export class Refusals {
  private readonly known = new Map<string, Refusal | undefined>();
  private readonly site: Site;
  private readonly drafts: Set<string>;
  private readonly files: ProjectFiles;

  constructor(site: Site, drafts: Set<string>) {
    this.site = site;
    this.drafts = drafts;
    this.files = new ProjectFiles(site.project.projectRoot);
  }

  /** Why a file may not be published, if it may not. */
  of(file: string): Refusal | undefined {
    if (!this.known.has(file)) this.known.set(file, this.judge(file));
    return this.known.get(file);
  }

  private judge(file: string): Refusal | undefined {
    const { contentRoot, publicDir } = this.site.project;
    if (this.files.escapes(file)) return { missing: 'is outside the project', fix: 'Copy the file into the project.' };

    // A symbolic link is judged by its own path and by its target's.
    const paths = [file, realPath(file)];
    if (paths.some((path) => this.drafts.has(path)))
      return { missing: 'leads to a draft', fix: 'Publish the draft, or remove the link.' };

    const exclusion = paths.map((path) => exclusionOf(path, this.site.plan.exclusions)).find(Boolean);
    if (exclusion)
      return {
        missing: `leads to a file that ${basename(exclusion.configFile)} keeps out of the site`,
        fix: 'Remove the link, or change that setting.',
      };

    // A copy of its source would publish its speaker notes.
    if (paths.some((path) => documentExtension.test(path)))
      return {
        missing: 'leads to a document that is not part of this site',
        fix: 'Build the folder that contains both, or link to its web address.',
      };

    if (publicDir && isInside(publicDir, file)) return undefined;
    if (paths.some((path) => hasPrivateName(path, contentRoot)) || holdsPrivateKey(file))
      return {
        missing: 'leads to a private file, which is not published',
        fix: 'Remove the link. If the file is meant for everyone, put it in public.',
      };
    return undefined;
  }
}
