// The front matter of a talk. Authors use these keys for their own data too, so a value that does not fit is passed over.
import { recordingPlayer, webAddressIn } from '../constructs/video/recording.ts';
import { formatDate } from '../i18n/format-date.ts';
import { formatDuration } from '../i18n/format-duration.ts';
import { isFalse, isTrue, textValue } from '../input/values.ts';
import { parseDuration } from '../model/duration.ts';
import { recordingId, type Talk } from '../model/talk.ts';
import { type Content, element, oneLine, rankOf, text, textOf } from '../model/tree.ts';
import type { Context } from '../parse/context.ts';
import type { Slide } from '../slides/slide.ts';
import { markReferences } from './references.ts';

/** The speaker window takes no more minutes than these. A larger number has some other unit. */
const longestTalk = 999 * 60;

/** Matches YAML that is not text: a switch, or a list or map on one line, which `footer` is read as. */
const otherShape = /^(true|false|null|~|\{.*\}|\[.*\])$/i;

/** A value that is a line of text. */
function lineIn(value: unknown): string | undefined {
  const line = textValue(value);
  if (!line || otherShape.test(line)) return undefined;
  return oneLine(line);
}

function switchIn(value: unknown): boolean | undefined {
  if (isTrue(value)) return true;
  return isFalse(value) ? false : undefined;
}

/** The facts of a talk, and the player of its recording for the top of the page. */
export function readTalk(context: Context): { talk: Talk; player: Content[] } {
  const { data } = context.head;
  const seconds = parseDuration(lineIn(data.duration) ?? '');
  const video = lineIn(data.video) ?? '';
  const player = recordingPlayer(video, context);
  if (player) markRecording(player, context);
  const talk: Talk = {
    event: lineIn(data.event),
    duration: seconds && seconds <= longestTalk ? seconds : undefined,
    recording: player ? `#${recordingId}` : webAddressIn(video)?.href,
    download: switchIn(data.download),
  };
  return { talk, player: player ? [player] : [] };
}

/** Puts a placeholder for the player's file, if it has one. */
function markRecording(player: Content, context: Context): void {
  const before = context.references.length;
  markReferences([player], context, context.head.places.get('video') ?? context.start);
  for (const reference of context.references.slice(before)) reference.isRecording = true;
}

/** Puts the byline on the cover, and the footer on each slide that has none of its own. */
export function addTalkToSlides(slides: Slide[], talk: Talk, context: Context): void {
  const { kind, frontMatter, head } = context;
  // A deck in another dialect looks as its own reader has made it.
  if (kind === 'deck' && (frontMatter.dialect ?? 'lectern') !== 'lectern') return;
  const footer = lineIn(head.data.footer);
  if (footer) for (const slide of slides) slide.settings = { 'talk-footer': footer, ...slide.settings };

  const [first] = slides;
  if (kind !== 'deck' || !first || !isCover(first)) return;
  const written = first.body.map(textOf).join('\n');
  first.body.push(...bylineOf(talk, context, written));
}

/** A first slide is also a cover if its title stands in the middle, or with a picture. */
function isCover({ settings: { layout = '' }, body }: Slide): boolean {
  if (layout === 'cover') return true;
  return rankOf(body[0]) === 1 && (layout === 'center' || layout.startsWith('image'));
}

/** The paragraph of a cover that says who speaks, where and when. It leaves out what is `written` there already. */
export function bylineOf(talk: Talk, { frontMatter, head, lang, t }: Context, written = ''): Content[] {
  const isNew = (fact: string | undefined): fact is string => Boolean(fact && !holdsWords(written, fact));
  const authors = frontMatter.authors.filter(isNew).join(', ');
  const date = frontMatter.date && formatDate(frontMatter.date, lang);
  const length = talk.duration ? formatDuration(talk.duration, t) : undefined;
  const facts: Content[] = [talk.event, date].filter(isNew).map((fact) => text(fact));
  // A number stays on one line with its unit.
  if (isNew(length)) facts.push(text(length.replaceAll(' ', '\u00a0')));
  const address = webAddressIn(lineIn(head.data.video) ?? '');
  if (address) facts.push(element('a', { href: address.href }, [text(t('recording'))]));

  const line = facts.flatMap((fact, index) => (index ? [text(' · '), fact] : [fact]));
  const paragraph = (children: Content[]): Content[] => [element('p', { className: ['byline'] }, children)];
  if (!authors) return line.length ? paragraph(line) : [];
  if (!line.length) return paragraph([text(authors)]);
  const needsTwoLines = talk.event ?? talk.duration ?? address;
  if (!needsTwoLines) return paragraph([text(`${authors} · `), ...line]);
  return paragraph([element('strong', {}, [text(authors)]), element('br', {}, []), text('\n'), ...line]);
}

/** Whether a text has these words, and not only as the part of a longer word. */
function holdsWords(written: string, words: string): boolean {
  const spaced = (each: string): string => ` ${each.replace(/[^\p{L}\p{N}]+/gu, ' ').trim()} `;
  return written !== '' && spaced(written).includes(spaced(words));
}
