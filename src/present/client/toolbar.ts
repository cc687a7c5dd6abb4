/** The toolbar and the cursor show when the mouse moves or the screen is tapped, and then get out of the way. */
export function showToolbarOnDemand(): void {
  const { classList } = document.documentElement;
  let timer: number | undefined;
  const wake = (): void => {
    classList.add('awake');
    clearTimeout(timer);
    timer = window.setTimeout(() => classList.remove('awake'), 2500);
  };
  addEventListener('pointermove', ({ pointerType }) => pointerType !== 'touch' && wake());
  // Safari sends a tap as a click only to an element that listens for it.
  document.querySelector('.stage')!.addEventListener('click', wake);
  const toolbar = document.querySelector('nav.toolbar');
  toolbar?.addEventListener('click', wake);
  if (!document.fullscreenEnabled) toolbar?.querySelector('[data-command=fullscreen]')?.remove();
}
