/** The keys that a clicker sends, which no field on a slide needs. */
const clickerKey = /^Page(Up|Down)$/;
/** Controls that have no use for any key but Space. */
const pressed = 'button, summary, [type=checkbox], [type=radio], [type=button], [type=submit], [type=reset]';

/** Fields, and what a component has made focusable because it handles keys. */
const typedInto = 'input, textarea, select, astro-island [tabindex]:not(a, astro-slot *)';

/** Whether a key press belongs to the control that has the focus, or to a dialog. */
export function isTaken(event: KeyboardEvent): boolean {
  const { key } = event;
  // The target of a key in a shadow root is that root's host.
  const element = (event.composedPath()[0] ?? event.target) as HTMLElement | undefined;
  if (!element?.closest || !element.isConnected) return false;
  if (element.ownerDocument.querySelector('dialog[open]')) return true;
  if (clickerKey.test(key)) return false;
  if (element.closest(pressed)) return key === ' ';
  return element.isContentEditable || !!element.closest(typedInto);
}

export const revealMayHandle = (event: KeyboardEvent): boolean => !event.defaultPrevented && !isTaken(event);

/** On a keyboard without Latin letters, a letter's key is known by its position. */
export const keyOf = ({ key, code }: KeyboardEvent): string =>
  (/^[^ -~]$/.test(key) && code.startsWith('Key') ? code.slice(3) : key).toLowerCase();

/** Keeps the keys working after a click on a slide's control, or into a page of this site that a slide embeds. */
export function keepKeysAfterClicks(): void {
  const letGo = (): void => (document.activeElement as HTMLElement | null)?.blur();
  // A control on a slide that was left would keep the focus, and the next key, until the browser draws again.
  document.addEventListener('slidechanged', () => {
    if (document.activeElement?.closest('.slides section:is(.past, .future)')) letGo();
  });
  // reveal.js ignores all keys while any field has the focus.
  document.addEventListener(
    'keydown',
    (event) => {
      const isMove = /^(Page|Arrow)/.test(event.key);
      if (isMove && document.activeElement?.matches('.slides :is(input, textarea, select)') && !isTaken(event)) letGo();
    },
    true,
  );
  const passOn = (event: KeyboardEvent): void => {
    if (!/^(Page|Arrow| $)/.test(event.key) || !revealMayHandle(event)) return;
    event.preventDefault();
    letGo();
    focus();
    document.dispatchEvent(new KeyboardEvent('keydown', event));
  };
  // The window loses the focus to the frame. A page of another origin has no `contentDocument`, and keeps its keys.
  addEventListener('blur', () =>
    setTimeout(() =>
      (document.activeElement as HTMLIFrameElement | null)?.contentDocument?.defaultView?.addEventListener(
        'keydown',
        passOn,
      ),
    ),
  );
}
