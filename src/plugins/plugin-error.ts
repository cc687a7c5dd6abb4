import { ContentError, type Problem } from '../problems/problem.ts';

/** Some of the site's plugins cannot be used. */
export class PluginError extends ContentError {
  /** The files whose change may fix that. */
  readonly files: string[];

  constructor(problems: Problem[], files: string[]) {
    super(problems);
    this.files = files;
  }
}
