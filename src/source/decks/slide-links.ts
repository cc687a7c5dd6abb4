import { slug } from 'github-slugger';
import { Prose } from '../prose.ts';
import { plainText } from '../tags.ts';
import type { Slide } from './slide.ts';

export function headingOf({ body }: Slide): { text: string; depth: number } | undefined {
  for (const { text, role } of body) {
    const match = role === 'text' && /^ {0,3}(#{1,6}) (.*)/.exec(text);
    if (match && plainText(match[2]!)) return { text: plainText(match[2]!), depth: match[1]!.length };
  }
  return undefined;
}

/**
 * Other tools link to slides by number, which means nothing on the page. Such links get the id of their slide, and
 * `find` says which slide a target means.
 */
export function linkSlides(slides: Slide[], find: (target: string) => Slide | string | undefined): void {
  const names = new Map(slides.map((slide) => [slide, slug(headingOf(slide)?.text ?? '')]));
  const uses = Map.groupBy([...names.values(), ...slides.map((slide) => slide.settings.id)], (name) => name);
  const numbers = new Map(slides.map((slide, index) => [slide, index + 1]));
  const idOf = (slide: Slide): string => {
    const name = names.get(slide)!;
    slide.settings.id ??= /^\p{L}/u.test(name) && uses.get(name)!.length === 1 ? name : `slide-${numbers.get(slide)}`;
    return String(slide.settings.id);
  };
  for (const slide of slides) {
    slide.body = new Prose(slide.body).replace(
      /(\]\(|\bhref=["'])([#/][^\s"'()]*|\d+)(?=[\s"')])/g,
      ([, before, target]) => {
        const found = find(target!);
        return found && `${before}#${typeof found === 'string' ? found : idOf(found)}`;
      },
    );
  }
}
