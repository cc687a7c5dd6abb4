import { parseDuration } from '../../model/duration.ts';
import { type Content, element } from '../../model/tree.ts';
import { recordingId } from '../../model/talk.ts';
import type { Context } from '../../parse/context.ts';
import { hosts, ownVideo, type Remote, remoteVideo } from './video.ts';

const videoFile = /\.(mp4|m4v|webm|ogv|mov)$/i;

/** The web address in a value of the front matter, if it is one. */
export function webAddressIn(value: string): URL | undefined {
  if (!/^https?:\/\/\S+$/i.test(value)) return undefined;
  return URL.parse(value) ?? undefined;
}

/** The player for the front matter's `video`. A value that names no video file and no known host has none. */
export function recordingPlayer(value: string, context: Context): Content | undefined {
  const title = context.t('recording');
  const figure = (content: Content[]): Content =>
    element('figure', { className: ['lectern-video'], id: recordingId }, content);
  const address = webAddressIn(value);
  if (address) {
    const remote = remoteAt(address);
    return remote && figure(remoteVideo(remote, title, undefined, context));
  }
  const isOwnFile = videoFile.test(value) && !URL.canParse(value) && !value.startsWith('//');
  if (!isOwnFile) return undefined;
  // Without the link that is meant for exported slides.
  return figure(ownVideo(value, title, undefined).slice(0, 1));
}

function remoteAt(address: URL): Remote | undefined {
  const { hostname, pathname, searchParams, href } = address;
  if (videoFile.test(pathname)) return { address: href };
  const host = hostname.replace(/^(www|m|player)\./, '');
  const names = pathname.split('/').filter(Boolean);
  if (host === 'vimeo.com') {
    // An address with more parts holds a key or a channel, which the player would lack.
    const id = names.length === 1 && names[0];
    return id && hosts.vimeo.idPattern.test(id) ? hosts.vimeo.remoteOf(id) : undefined;
  }

  let id: string | undefined;
  if (host === 'youtu.be') id = names[0];
  else if (host === 'youtube.com' && names[0] === 'watch') id = searchParams.get('v') ?? undefined;
  else if (host === 'youtube.com' && ['embed', 'live', 'shorts'].includes(names[0] ?? '')) id = names[1];
  if (!id || !hosts.youtube.idPattern.test(id)) return undefined;
  const remote = hosts.youtube.remoteOf(id);
  // The stream of a conference holds many talks.
  const start = startOf(searchParams.get('t') ?? searchParams.get('start') ?? '');
  return start ? { address: `${remote.address}&t=${start}`, player: `${remote.player}&start=${start}` } : remote;
}

/** YouTube counts seconds where there is no unit. */
const startOf = (time: string): number | undefined => parseDuration(/^\d+$/.test(time) ? `${time}s` : time);
