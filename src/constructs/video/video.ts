import type { Element } from 'hast';
import { referenceMark } from '../../model/document.ts';
import type { Directive } from '../../model/parsed.ts';
import type { Terms } from '../../model/term.ts';
import { type Content, div, element, hasClass, text, wordsOf } from '../../model/tree.ts';
import type { Context } from '../../parse/context.ts';
import { reportUnknownAttributes, withoutEscapes } from '../attributes.ts';
import type { ConstructType } from '../construct.ts';

const attributes: Terms = {
  src: { description: 'The path or the address of a video file.', takes: 'word' },
  youtube: { description: 'The id of a video on YouTube.', takes: 'word' },
  vimeo: { description: 'The number of a video on Vimeo.', takes: 'word' },
  poster: { description: 'A picture of your own, shown until the video plays.', takes: 'image' },
};

/** A video on another server. */
export interface Remote {
  /** Where a link to it leads. */
  address: string;
  /** The page that plays it in a frame. A plain file has none. */
  player?: string;
}

export const hosts = {
  youtube: {
    idPattern: /^[\w-]{11}$/,
    fix: 'Write only the 11 characters after "v=" or "youtu.be/" in its address.',
    remoteOf: (id: string): Remote => ({
      address: `https://www.youtube.com/watch?v=${id}`,
      player: `https://www.youtube-nocookie.com/embed/${id}?autoplay=1`,
    }),
  },
  vimeo: {
    idPattern: /^\d+$/,
    fix: 'Write only the number after "vimeo.com/" in its address.',
    remoteOf: (id: string): Remote => ({
      address: `https://vimeo.com/${id}`,
      player: `https://player.vimeo.com/video/${id}?autoplay=1&dnt=1`,
    }),
  },
};

const isRemote = (url: string): boolean => /^(https?:)?\/\//i.test(url);
/** Matches the address of a page on one of the hosts, which is no video file. */
const pageOfHost = /^(https?:\/\/)?(\w+\.)?(youtube\.com|youtu\.be|vimeo\.com)\//i;

/** `::video[Title]{src=…}`, `{youtube=ID}` or `{vimeo=ID}`. Nothing is loaded from another server before a click. */
export const video: ConstructType = {
  directives: { video: { description: 'A video from a file, YouTube or Vimeo.', isLeaf: true, attributes } },
  yieldsToPlugins: true,
  build(node, context) {
    reportUnknownAttributes(node, attributes, context);
    const source = sourceOf(node, context);
    if (!source) return [];
    const title = wordsOf(node.label);
    const poster = posterOf(node, context);
    const content =
      typeof source === 'string' ? ownVideo(source, title, poster) : remoteVideo(source, title, poster, context);
    return element('figure', { className: ['lectern-video'] }, content);
  },
  owns: (node) => hasClass(node, 'lectern-video'),
  // It gives way to the text of its slide, as a picture does.
  height: (_, { width }) => Math.min(400, (width * 9) / 16),
  divide: (node) => [node],
};

/** The path of one of the site's files, or a video elsewhere. A mistake is reported, and gives nothing. */
function sourceOf(node: Directive, context: Context): string | Remote | undefined {
  const refuse = (message: string, fix: string, word?: string): undefined =>
    void context.report(node, 'error', message, fix, word);
  const [key, second] = (['src', 'youtube', 'vimeo'] as const).filter((name) => node.attributes[name]);
  if (!key)
    return refuse('::video does not say which video to show.', 'Write {src=./film.mp4}, {youtube=ID} or {vimeo=ID}.');
  if (second) return refuse(`::video has both "${key}" and "${second}".`, 'Remove one of them.', second);

  const value = withoutEscapes(node.attributes[key] ?? '');
  if (key !== 'src') {
    const host = hosts[key];
    if (host.idPattern.test(value)) return host.remoteOf(value);
    return refuse(`"${value}" is not the id of a video.`, host.fix, key);
  }
  if (pageOfHost.test(value))
    return refuse(`"${value}" is a web page, not a video file.`, 'Write {youtube=ID} or {vimeo=ID}.', key);
  if (isRemote(value)) return { address: value };
  if (URL.canParse(value))
    return refuse(`"${value}" is not a video file.`, 'Write a path, or an address that starts with "https://".', key);
  return value;
}

function posterOf(node: Directive, context: Context): string | undefined {
  const poster = withoutEscapes(node.attributes.poster ?? '');
  if (!isRemote(poster)) return poster || undefined;
  const fix = 'Save the picture beside the document, and write its path.';
  context.report(node, 'error', 'This poster would be loaded from another server before a click.', fix, 'poster');
  return undefined;
}

/** The browser's own player, and a link that shows only on paper. */
export function ownVideo(src: string, title: string, poster: string | undefined): Content[] {
  const playing = { controls: true, playsInline: true, preload: 'metadata' };
  const player = element('video', { className: ['video-screen'], src, poster, title: title || undefined, ...playing });
  const fileName = src.slice(src.lastIndexOf('/') + 1);
  const link = element('a', { href: src, dataPaperOnly: '' }, [text(title || fileName)]);
  return [player, link];
}

/** A link that looks like a player. The script in ./client.ts puts the real one over it at a click. */
export function remoteVideo(remote: Remote, title: string, poster: string | undefined, context: Context): Content[] {
  const span = (className: string, words: string): Element =>
    element('span', { className: [className] }, [text(words)]);
  const picture = poster ? [element('img', { src: poster, alt: '' })] : [];
  const properties = { className: ['video-link'], href: remote.address, target: '_blank', rel: ['noopener'] };
  const link = element('a', { ...properties, dataPlayer: remote.player }, [
    ...picture,
    playButton(),
    div('video-words', [span('video-title', title || context.t('playVideo')), span('video-address', remote.address)]),
  ]);
  const count = context.references.push({ kind: 'packaged', url: 'lib/video.js', location: context.start });
  const script = `<script type="module" src="${referenceMark(count - 1)}"></script>`;
  return [div('video-screen', [link]), { type: 'markup', html: script, text: '' }];
}

function playButton(): Element {
  return element('svg', { viewBox: '0 0 24 24', ariaHidden: 'true' }, [
    element('circle', { cx: '12', cy: '12', r: '12', fill: '#fff' }),
    element('path', { d: 'M9.5 7v10l8-5z', fill: '#15171c' }),
  ]);
}
