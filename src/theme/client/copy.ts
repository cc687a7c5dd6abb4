export function addCopyButtons(): void {
  for (const code of document.querySelectorAll('.listing .shiki code')) {
    const button = Object.assign(document.createElement('button'), {
      type: 'button',
      className: 'copy',
      textContent: 'Copy',
      ariaLive: 'polite',
    });
    button.addEventListener('click', async () => {
      try {
        await navigator.clipboard.writeText(code.textContent);
        button.textContent = 'Copied';
      } catch {
        // A page that is not served securely has no clipboard.
        getSelection()?.selectAllChildren(code);
        button.textContent = 'Selected';
      }
      setTimeout(() => (button.textContent = 'Copy'), 1500);
    });
    code.closest('.listing')!.append(button);
  }
}
