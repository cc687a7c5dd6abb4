import { t } from '../../i18n/client.ts';
import { listingData } from './listing-data.ts';

export function addCopyButtons(): void {
  for (const code of document.querySelectorAll('.listing .shiki code')) {
    const listing = code.closest<HTMLElement>('.listing')!;
    const copy = button(t('copy'), async () => {
      try {
        await navigator.clipboard.writeText(code.textContent);
        return t('copied');
      } catch {
        // A page that is not served securely has no clipboard.
        getSelection()?.selectAllChildren(code);
        return t('selected');
      }
    });
    const { program } = listing.dataset;
    if (!program || !navigator.clipboard) listing.append(copy);
    else {
      const both = Object.assign(document.createElement('div'), { className: 'copies' });
      both.append(
        button(t('copyProgram'), () => copyProgram(program)),
        copy,
      );
      listing.append(both);
    }
  }
}

async function copyProgram(address: string): Promise<string> {
  // Safari allows a write only during the click, so it gets the promise of the text.
  const text = listingData<string>(address).then((program) => new Blob([program], { type: 'text/plain' }));
  try {
    await navigator.clipboard.write([new ClipboardItem({ 'text/plain': text })]);
  } catch {
    // Firefox has no ClipboardItem before 127.
    await navigator.clipboard.writeText(await (await text).text());
  }
  return t('copied');
}

/** A button that shows for a moment what its action answers. */
function button(label: string, act: () => Promise<string>): HTMLButtonElement {
  const element = Object.assign(document.createElement('button'), {
    type: 'button',
    className: 'copy',
    textContent: label,
    ariaLive: 'polite',
  });
  element.addEventListener('click', async () => {
    element.textContent = await act().catch(() => t('notCopied'));
    setTimeout(() => (element.textContent = label), 1500);
  });
  return element;
}
