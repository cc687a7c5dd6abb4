// Plays a video from another server in the place of its link. Only a document that has such a video loads this.

/** Takes away the player that was started last. */
let stop: (() => void) | undefined;
let lastAddress = '';

function playerFor(link: HTMLAnchorElement): HTMLElement {
  const title = link.querySelector('.video-title')?.textContent ?? '';
  const { player } = link.dataset;
  if (!player)
    return Object.assign(document.createElement('video'), { src: link.href, title, controls: true, autoplay: true });
  return Object.assign(document.createElement('iframe'), {
    src: player,
    title,
    allow: 'autoplay; fullscreen; picture-in-picture; encrypted-media',
    // YouTube plays nothing for a site that does not say who it is.
    referrerPolicy: 'strict-origin-when-cross-origin',
  });
}

function play(link: HTMLAnchorElement): void {
  stop?.();
  const player = playerFor(link);
  player.className = 'video-player';
  link.after(player);
  link.inert = true;
  // On a slide, the keys stay with the presentation.
  if (!link.closest('.slides')) player.focus();
  lastAddress = link.href;
  stop = () => {
    player.remove();
    link.inert = false;
    stop = undefined;
  };
}

// In an exported file, the link stays a link.
if (location.protocol !== 'file:')
  document.addEventListener('click', (event) => {
    const link = event.target instanceof Element && event.target.closest<HTMLAnchorElement>('a.video-link');
    if (!link || event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    play(link);
  });

document.addEventListener('slidechanged', () => stop?.());

// Where the site's policy allows no such player, the video opens in a tab.
document.addEventListener('securitypolicyviolation', ({ disposition, effectiveDirective }) => {
  const isPlayerBlocked = disposition === 'enforce' && ['frame-src', 'media-src'].includes(effectiveDirective);
  if (!stop || !isPlayerBlocked) return;
  stop();
  open(lastAddress, '_blank', 'noopener');
});

export {};
