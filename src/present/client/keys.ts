/** Whether a key press belongs to the control that has the focus, or to a dialog. */
export function isTaken({ target, key }: KeyboardEvent): boolean {
  const element = target as HTMLElement | undefined;
  if (!element?.closest || !element.isConnected) return false;
  if (element.ownerDocument.querySelector('dialog[open]') || element.isContentEditable) return true;
  return !!element.closest(key === ' ' ? 'input, textarea, select, button, summary' : 'input, textarea, select');
}

export const revealMayHandle = (event: KeyboardEvent): boolean => !event.defaultPrevented && !isTaken(event);

/** On a keyboard without Latin letters, a letter's key is known by its position. */
export const keyOf = ({ key, code }: KeyboardEvent): string =>
  (/^[^ -~]$/.test(key) && code.startsWith('Key') ? code.slice(3) : key).toLowerCase();
