/** Whether a key is one that turns or controls the slides, and has no use in a field for a number or a time. */
function isForSlides({ key, ctrlKey, metaKey }: KeyboardEvent): boolean {
  if (key.startsWith('Arrow') || key.startsWith('Page')) return true;
  if (ctrlKey || metaKey) return false;
  return key.length === 1 && !'0123456789:'.includes(key);
}

/** Makes a field give up the focus at the first key that is not for it, so that a clicker always works. */
export function passKeysOn(field: HTMLInputElement): void {
  field.addEventListener('keydown', (event) => {
    if (event.key === 'Escape' || (event.key === 'Enter' && field.reportValidity())) field.blur();
    if (!isForSlides(event)) return;
    event.preventDefault();
    field.blur();
    field.ownerDocument.body.dispatchEvent(new KeyboardEvent('keydown', event));
  });
}
