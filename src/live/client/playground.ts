// The runner of a site with `java.playground`. It loads nothing until the first run.
import type { RunRequest } from '../../model/live.ts';
import type { PlaygroundOffer } from '../../model/live-page.ts';
import { h } from '../../present/client/dom.ts';
import type { Runner, RunnerEvent } from './runner.ts';
import { t } from './words.ts';

/** What the playground's script exports. */
export interface PlaygroundScript {
  run(offer: PlaygroundOffer, request: RunRequest, signal: AbortSignal): AsyncIterable<RunnerEvent | TraceKept>;
}

/** Tells that the block has a trace, which the playground cannot draw. */
export interface TraceKept {
  type: 'trace-kept';
}

export class Playground implements Runner {
  readonly #offer: PlaygroundOffer;

  constructor(offer: PlaygroundOffer) {
    this.#offer = offer;
  }

  offers(block: string): boolean {
    return this.#offer.blocks.includes(block);
  }

  async *run(request: RunRequest, signal: AbortSignal): AsyncIterable<RunnerEvent> {
    const script = (await import(this.#offer.script)) as PlaygroundScript;
    for await (const event of script.run(this.#offer, request, signal)) {
      if (event.type !== 'trace-kept') yield event;
      else yield { type: 'problems', problems: [{ severity: 'warning', message: t('traceNotRedrawn') }] };
    }
  }

  credit(): HTMLElement {
    const { name, licence, source } = this.#offer.credit;
    const link = (href: string, text: string): HTMLElement => h('a', { href, target: '_blank', rel: 'noopener' }, text);
    const links = [link(licence, t('engineLicence')), ' · ', link(source, t('engineSource'))];
    return h('small', { class: 'live-credit', dir: 'auto' }, t('runsInBrowser', { name }), ' ', ...links);
  }
}
