import { t } from '../../i18n/client.ts';

export function addCopyButtons(): void {
  for (const code of document.querySelectorAll('.listing .shiki code')) {
    const button = Object.assign(document.createElement('button'), {
      type: 'button',
      className: 'copy',
      textContent: t('copy'),
      ariaLive: 'polite',
    });
    button.addEventListener('click', async () => {
      try {
        await navigator.clipboard.writeText(code.textContent);
        button.textContent = t('copied');
      } catch {
        // A page that is not served securely has no clipboard.
        getSelection()?.selectAllChildren(code);
        button.textContent = t('selected');
      }
      setTimeout(() => (button.textContent = t('copy')), 1500);
    });
    code.closest('.listing')!.append(button);
  }
}
