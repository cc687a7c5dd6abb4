import { t } from '../../i18n/client.ts';
import { programAt } from './listing-data.ts';
import { textToPaste } from './text-to-paste.ts';

export function addCopyButtons(): void {
  for (const code of document.querySelectorAll('.listing .shiki code')) {
    const listing = code.closest<HTMLElement>('.listing')!;
    const { program } = listing.dataset;
    const buttons = Object.assign(document.createElement('div'), { className: 'copies' });
    if (program && navigator.clipboard) buttons.append(copyButton(t('copyProgram'), () => copyProgram(program)));
    buttons.append(copyButton(t('copy'), () => copyCode(code)));
    listing.append(buttons);
  }
}

function textOf(code: Element): string {
  // Shiki's own transformer marks a removed line as `diff remove`.
  const kept = code.querySelectorAll('.line:not(.deleted, .diff.remove)');
  const lines = kept.length > 0 ? [...kept].map((line) => line.textContent) : code.textContent.split('\n');
  const language = code.closest('pre')?.dataset.language?.toLowerCase() ?? '';
  // A blank line may have stood between the removed lines and the others.
  return textToPaste(lines, language).replace(/^\n+/, '');
}

async function copyCode(code: Element): Promise<string> {
  try {
    await navigator.clipboard.writeText(textOf(code));
    return t('copied');
  } catch {
    // A page that is not served securely has no clipboard.
    selectForCopying(code);
    return t('selected');
  }
}

/** Selects the code. If the reader then copies that selection, they get what the button would have copied. */
function selectForCopying(code: Element): void {
  getSelection()?.selectAllChildren(code);
  const selected = String(getSelection());
  const replaceText = (event: ClipboardEvent): void => {
    if (String(getSelection()) !== selected) return;
    event.clipboardData?.setData('text/plain', textOf(code));
    event.preventDefault();
  };
  document.addEventListener('copy', replaceText, { once: true });
}

async function copyProgram(address: string): Promise<string> {
  // Safari allows a write only during the click, so it gets the promise of the text.
  const text = programAt(address).then((program) => new Blob([program], { type: 'text/plain' }));
  try {
    await navigator.clipboard.write([new ClipboardItem({ 'text/plain': text })]);
  } catch {
    // Firefox has no ClipboardItem before 127.
    await navigator.clipboard.writeText(await (await text).text());
  }
  return t('copied');
}

/** A button that shows for a moment what its action answers. */
export function copyButton(label: string, act: () => Promise<string>): HTMLButtonElement {
  const element = Object.assign(document.createElement('button'), {
    type: 'button',
    className: 'copy',
    textContent: label,
    ariaLive: 'polite',
  });
  let reset: number | undefined;
  element.addEventListener('click', async () => {
    clearTimeout(reset);
    element.textContent = await act().catch(() => t('notCopied'));
    reset = window.setTimeout(() => (element.textContent = label), 1500);
  });
  return element;
}
