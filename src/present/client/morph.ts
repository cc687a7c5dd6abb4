import Reveal from 'reveal.js';
import { h } from './dom.ts';
import { isCalm } from './environment.ts';
import { matchTokens } from './match-tokens.ts';
import { onMove } from './place.ts';

interface Token {
  text: string;
  /** Where and how it stands, as a keyframe. */
  look: { translate: string; color: string; fontSize: string; lineHeight: string };
}

const duration = 700;

/** A hidden version keeps its room, so its tokens can be measured too. */
function tokensOf(layer: Element, morph: HTMLElement): Token[] {
  const code = layer.querySelector('pre:not([hidden]) code');
  if (!code) return [];
  const frame = morph.getBoundingClientRect();
  const scale = frame.width / morph.offsetWidth;
  const tokens: Token[] = [];
  const range = new Range();
  const walker = document.createTreeWalker(code, NodeFilter.SHOW_TEXT);
  for (let node; (node = walker.nextNode());) {
    const { color, fontSize } = getComputedStyle(node.parentElement!);
    for (const { 0: text, index } of node.textContent!.matchAll(/[\p{L}\p{M}\p{N}_$]+|->|=>|::|\S/gu)) {
      range.setStart(node, index);
      range.setEnd(node, index + text.length);
      const { left, top, height } = range.getClientRects()[0] ?? frame;
      const translate = `${(left - frame.left) / scale}px ${(top - frame.top) / scale}px`;
      tokens.push({ text, look: { translate, color, fontSize, lineHeight: `${height / scale}px` } });
    }
  }
  return tokens;
}

/** Copies of the tokens move on a sheet above the code block, whose own text is left as it is and shows again at the end. */
function glide(morph: HTMLElement, from: Element, to: Element): void {
  const [before, after] = [tokensOf(from, morph), tokensOf(to, morph)];
  const matches = matchTokens(
    before.map(({ text }) => text),
    after.map(({ text }) => text),
  );
  const kept = new Set(matches.values());
  const sheet = morph.appendChild(h('div', { class: 'gliding', 'aria-hidden': 'true' }));
  const play = ({ text, look }: Token, frames: Keyframe[], start: number, end: number): Promise<Animation> => {
    const copy = sheet.appendChild(h('span', {}, text));
    Object.assign(copy.style, look);
    const timing = { delay: start * duration, duration: (end - start) * duration };
    return copy.animate(frames, { ...timing, easing: 'ease-in-out', fill: 'both' }).finished;
  };
  void Promise.allSettled([
    ...before.map((token, index) => kept.has(index) || play(token, [{ opacity: 1 }, { opacity: 0 }], 0, 0.3)),
    ...after.map((token, index) =>
      matches.has(index)
        ? play(token, [before[matches.get(index)!]!.look, token.look], 0.1, 0.8)
        : play(token, [{ opacity: 0 }, { opacity: 1 }], 0.6, 1),
    ),
  ]).then(() => sheet.remove());
}

export function animateMorphs(): void {
  const versions = (): Map<HTMLElement, Element> =>
    new Map(
      [...Reveal.getCurrentSlide().querySelectorAll<HTMLElement>('.layers.morph')].map((morph) => [
        morph,
        [...morph.querySelectorAll(':scope > .layer:is(.visible, :not(.fragment))')].at(-1)!,
      ]),
    );
  let shown = versions();
  onMove(() => {
    const before = shown;
    shown = versions();
    for (const [morph, from] of before) {
      const to = shown.get(morph);
      if (to === from) continue;
      morph.querySelector('.gliding')?.remove();
      if (to && morph.offsetWidth && !isCalm()) glide(morph, from, to);
    }
  });
}
