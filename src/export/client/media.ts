/** A video or a sound, which a page cannot play. */
export interface Media {
  url: string;
  /** Whether a picture stands in its place. */
  pictured: boolean;
}

/** Milliseconds that a video gets to load, and again to seek. */
const patience = 10_000;

function until(video: HTMLVideoElement, event: string): Promise<unknown> {
  return new Promise((resolve) => {
    video.addEventListener(event, resolve, { once: true });
    // That of a <source> does not bubble.
    video.addEventListener('error', resolve, { once: true, capture: true });
    setTimeout(resolve, patience);
  });
}

/** A frame from near the start, since the very first is often black. */
async function frameOf(video: HTMLVideoElement): Promise<string | undefined> {
  video.preload = 'auto';
  video.load();
  await until(video, 'loadeddata');
  video.pause();
  if (!video.videoWidth) return undefined;
  video.currentTime ||= Math.min(1, video.duration / 10);
  if (video.seeking) await until(video, 'seeked');
  const canvas = Object.assign(document.createElement('canvas'), {
    width: video.videoWidth,
    height: video.videoHeight,
  });
  canvas.getContext('2d')!.drawImage(video, 0, 0);
  return canvas.toDataURL('image/jpeg', 0.9);
}

/** Puts its poster, or one of its frames, in the place of each video. Returns all that would have played. */
export async function holdMedia(root: Element): Promise<Media[]> {
  const found: Media[] = [];
  for (const media of root.querySelectorAll<HTMLMediaElement>('video, audio')) {
    const url = media.src || media.querySelector('source')?.src;
    if (!url) continue;
    const still = media instanceof HTMLVideoElement && (media.poster || (await frameOf(media)));
    found.push({ url, pictured: Boolean(still) });
    if (!still) continue;
    const picture = document.createElement('img');
    for (const { name, value } of media.attributes)
      if (/^(id|class|style|data-fragment-index)$/.test(name)) picture.setAttribute(name, value);
    const { width, height, objectFit } = getComputedStyle(media);
    Object.assign(picture.style, { width, height, objectFit });
    media.replaceWith(Object.assign(picture, { src: still, alt: media.title || 'A frame of a video' }));
  }
  return found;
}
