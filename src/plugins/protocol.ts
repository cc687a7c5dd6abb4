// What Lectern and the thread that runs a site's plugins say to each other.
import type { OwnLabels } from '../i18n/words.ts';
import type { Content } from '../model/tree.ts';

/** All that a plugin offers, without its functions. Paths are absolute, and names are in lower case. */
export interface Description {
  name: string;
  constructs: string[];
  fences: string[];
  themes: Record<string, string>;
  css: string[];
}

export interface ConstructCall {
  kind: 'page' | 'slide';
  name: string;
  attributes: Record<string, string>;
  children: Content[];
  lang: string;
  labels: OwnLabels;
}

export interface FenceCall {
  kind: 'fence';
  /** The fence's language. */
  name: string;
  attributes: Record<string, string>;
  code: string;
}

export type Call = ConstructCall | FenceCall;

/** Without a `call`, it asks for the plugin's description. */
export interface Job {
  root: string;
  module: string;
  call?: Call;
}

export interface Failure {
  /** A sentence, or the end of one, such as "it returned nothing." */
  reason: string;
  fix?: string;
  /** The line of the plugin that threw, as `file:line`. */
  place?: string;
  /** Whether it was stopped at a limit. */
  isRunaway?: boolean;
}

export type Answer<Value> = { value: Value } | { failure: Failure };

/** A file that a plugin imported, or tried to. */
export interface ImportedFile {
  file: string;
  state: string;
  /** Whether it was imported during a call, and not along with the plugin. */
  isLate: boolean;
}

/** A mistake in a plugin that Lectern has found, and can give a fix for. */
export class PluginMistake extends Error {
  readonly fix: string;

  constructor(reason: string, fix: string) {
    super(reason);
    this.fix = fix;
  }
}
