// The one line that says how to get Run. It takes no room, so nothing moves when it appears.
import { onPrinting } from './printing.ts';

const blockSelector = '.listing[data-live]';
const isOwnMachine = ['127.0.0.1', 'localhost', '[::1]'].includes(location.hostname);

export function showHint(text: string): void {
  const hint = Object.assign(document.createElement('small'), {
    className: 'live-hint',
    textContent: text,
    dir: 'auto',
  });
  // The style sheet of live Java is not loaded for this line alone.
  hint.style.cssText = 'position:absolute;color:var(--ink-soft);font:12px/16px var(--font-text)';
  onPrinting((isPrinting) => (hint.hidden = isPrinting));

  const blocks = [...document.querySelectorAll<HTMLElement>(blockSelector)];
  if (!isOwnMachine) {
    // Few readers of a published site have its sources, so the line waits at the end of the page. Slides have none.
    blocks[0]?.closest('.prose')?.append(hint);
    return;
  }

  hint.style.cssText += ';inset:calc(100% + 2px) 0 auto;padding-inline:1rem;text-align:end';
  if (window.lecternStage) showBelowPointer(hint);
  else (blocks.find((block) => block.offsetHeight > 0) ?? blocks[0])?.append(hint);
}

/** The audience sees a slide too, so there the line shows only while the pointer is over a live block. */
function showBelowPointer(hint: HTMLElement): void {
  hint.style.fontSize = '16px';
  addEventListener('pointerover', ({ target }) => {
    const block = (target as Element).closest(blockSelector);
    if (!block) hint.remove();
    else if (hint.parentNode !== block) block.append(hint);
  });
}
