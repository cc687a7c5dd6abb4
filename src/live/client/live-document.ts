// The live blocks of one document, and where their state is kept.
import type { LivePage } from '../../model/live-page.ts';
import { recall, remember } from '../../present/client/environment.ts';
import { Session } from '../../present/protocol/session.ts';
import { LiveBlock } from './live-block.ts';
import type { Runner } from './runner.ts';

export class LiveDocument {
  page: LivePage;
  /** In a presentation this is the talk, which all its windows share. A page has a state of its own. */
  readonly session = window.lecternStage?.talk ?? loneSession();
  readonly #blocks = new Map<string, LiveBlock>();
  readonly #runner: Runner;

  /** Only the blocks that the runner offers become live. */
  constructor(page: LivePage, runner: Runner) {
    this.page = page;
    this.#runner = runner;
    this.show(page);
  }

  /** Takes the blocks of this version of the document. Under `dev`, a save brings a new one. */
  show(page: LivePage): void {
    this.page = page;
    for (const [id, block] of this.#blocks) {
      if (id in page.blocks) continue;
      block.stop();
      this.#blocks.delete(id);
    }
    for (const id of Object.keys(page.blocks)) {
      if (!this.#runner.offers(id) || this.#blocks.has(id)) continue;
      this.#blocks.set(id, new LiveBlock(id, this, this.#runner));
      if (!page.isWatched) this.#keepEditsOf(id);
    }
  }

  block(id: string): LiveBlock | undefined {
    return this.#blocks.get(id);
  }

  /** The text of the edited blocks other than this one, by their ids. */
  editsBeside(block: LiveBlock): Record<string, string> {
    const edited = [...this.#blocks.values()].filter((other) => other !== block && other.isEdited);
    return Object.fromEntries(edited.map(({ id, code }) => [id, code]));
  }

  /** An id is a hash of the block's source, so a block whose source has changed does not find the old edit. */
  #keepEditsOf(id: string): void {
    const key = `edit:${id}` as const;
    const storageKey = `live-edit:${this.page.document}:${id}`;
    const stored = recall<unknown>('localStorage', storageKey);
    if (typeof stored === 'string') this.session.suggest(key, stored);
    this.session.subscribe((topic) => {
      if (topic === key) remember('localStorage', storageKey, this.session.get(key));
    });
  }
}

function loneSession(): Session {
  return new Session({ id: 'page', role: 'audience', now: () => Date.now(), send: () => undefined });
}
