// What is shown of a component that only its own framework could run.
import { type Content, element, isBlank, text, walk } from '../../../model/tree.ts';
import { mayBePrivate } from '../../../parse/containers.ts';
import type { Context } from '../../../parse/context.ts';
import { isInToolSite } from '../origin.ts';

export interface LostComponent {
  name: string;
  /** An attribute's value, where it is known. */
  get: (attribute: string) => string | undefined;
  children: Content[];
  /** Whether it stands among the words of a sentence. */
  inSentence: boolean;
}

/** Matches the names of components that draw something, like `IconCheck`. */
const drawing = /Icon|Logo|Image|Img|Emoji|Svg|Spacer|^[A-Z][a-z]{1,2}[A-Z]/;

/** Its content, as a link if it names an address. Without content, its label, or in a sentence its name. */
export function remainsOf({ name, get, children, inSentence }: LostComponent, context: Context): Content[] {
  context.hasGaps ||= !inSentence && isInToolSite(context);
  if (mayBePrivate(name)) return children;
  const first = (...attributes: string[]): string | undefined => attributes.map(get).find(Boolean);
  const video = /youtube/i.test(name) ? first('id', 'videoId') : undefined;
  const href = video ? (URL.parse(video)?.href ?? `https://youtu.be/${video}`) : first('href', 'to', 'url', 'link');
  const label = first('text', 'label', 'title');
  const linked = (content: Content[]): Content[] => (href ? [element('a', { href }, content)] : content);
  if (children.every(isBlank)) {
    const shown = label ?? (inSentence && !drawing.test(name) ? wordsOfName(name) : href);
    const content = shown ? linked([text(shown)]) : [];
    return inSentence || !shown ? content : [element('p', {}, content)];
  }
  if (inSentence) return holdsLink(children) ? children : linked(children);
  return label ? [element('p', {}, [element('strong', {}, linked([text(label)]))]), ...children] : children;
}

/** `Links.InputSelectors` as `Input Selectors`. */
const wordsOfName = (name: string): string => name.replace(/^.*\./, '').replace(/(?<=[a-z])(?=[A-Z])/g, ' ');

function holdsLink(nodes: Content[]): boolean {
  let found = false;
  walk(nodes, (node) => void (found ||= node.type === 'element' && node.tagName === 'a'));
  return found;
}
