// Laying out each slide is most of the time that playing a deck takes, and the sheets are laid out again anyway.
import type { RevealApi } from 'reveal.js';

/** What reveal.js measures, or what loads or draws only once it shows. */
const measured = '.center, .stretch, .r-stretch, .r-fit-text, video, audio, iframe, canvas';

/** Lectern's own are its bundle, and a few lines in the head that have no need of reveal.js. */
function isAuthors(script: HTMLScriptElement): boolean {
  if (script.src) return !script.src.includes('/_lectern/present-');
  return !script.closest('head') || script.type === 'module' || /reveal|slidechanged/i.test(script.text);
}

/** Gives a function to call before each slide. It keeps the stage out of the layout, unless something may measure it. */
export function spareLayout(deck: RevealApi): (slide: HTMLElement) => void {
  const isAlwaysNeeded = [...document.scripts].some(isAuthors) || deck.getConfig().center;
  const hiding = new CSSStyleSheet();
  hiding.replaceSync('.reveal > * { display: none !important }');
  document.adoptedStyleSheets.push(hiding);
  return (slide) => {
    hiding.disabled = Boolean(isAlwaysNeeded || slide.matches(measured) || slide.querySelector(measured));
  };
}
