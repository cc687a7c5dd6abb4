import type { RevealApi } from 'reveal.js';
import { decode } from '../../site/urls.ts';

/** Points links between slides at their sheets, and links into the site at its address. Without one they become text. */
export function relink(deck: RevealApi, origin: string | undefined): void {
  for (const frame of document.querySelectorAll<HTMLIFrameElement>('.slides iframe')) {
    const href = frame.src || frame.dataset.src;
    if (!href || !/^https?:/.test(href) || new URL(href).origin === location.origin) continue;
    const card = document.createElement('p');
    card.append(Object.assign(document.createElement('a'), { href, textContent: frame.title || href }));
    frame.replaceWith(card);
  }

  for (const link of document.querySelectorAll('.slides a')) {
    const href = link.getAttribute('href') ?? link.getAttribute('xlink:href');
    if (href === null) continue;
    const target = targetOf(href, deck, origin);
    link.removeAttribute('xlink:href');
    if (target) link.setAttribute('href', target);
    else link.replaceWith(...link.childNodes);
  }
}

function targetOf(href: string, deck: RevealApi, origin: string | undefined): string | undefined {
  const url = URL.parse(href, location.href);
  if (!url || /^(javascript|data|blob):$/.test(url.protocol)) return undefined;
  if (url.origin !== location.origin) return url.href;
  if (url.pathname !== location.pathname) return origin && origin + url.pathname + url.search + url.hash;
  const [name = '', second] = url.hash.replace(/^#\/?/, '').split('/');
  const slide = /^\d*$/.test(name)
    ? deck.getSlide(Number(name), Number(second ?? 0))
    : (document.getElementById(name) ?? document.getElementById(decode(name)));
  const index = deck.getSlides().findIndex((each) => slide && (each.contains(slide) || slide.contains(each)));
  return index < 0 ? undefined : `#lectern-slide-${index + 1}`;
}
