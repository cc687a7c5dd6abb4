// The divs `content-visible` and `content-hidden`, whose text is only for some formats.
import { type Directive, directive } from '../../model/parsed.ts';
import type { Content } from '../../model/tree.ts';

const allViews = ['article', 'slides'];
const slideFormat = /revealjs|beamer|pptx/;
const conditionKey = /^(when|unless)-/;

/** A div's content, in the views that show it. `isShown` is what happens to it where its conditions hold. */
export function forFormat({ attributes, children }: Directive, isShown: boolean): Content | Content[] {
  const conditions = Object.keys(attributes).filter((key) => conditionKey.test(key));
  // A condition on a profile or a setting cannot be judged here, and the text may be for other eyes.
  if (conditions.some((key) => !key.endsWith('-format'))) {
    const isShownWithoutProfile = isShown && conditions.every((key) => key === 'unless-profile');
    return isShownWithoutProfile ? children : [];
  }

  const { 'when-format': when, 'unless-format': unless = '' } = attributes;
  const wanted = when ? viewsOf(when) : allViews;
  const unwanted = viewsOf(unless);
  const holds = (view: string): boolean => wanted.includes(view) && !unwanted.includes(view);
  const [first, second] = allViews.filter((view) => holds(view) === isShown);
  if (!first) return [];
  if (!second) return directive(first, children);
  return children;
}

/** The views that a format means. Quarto counts reveal.js as HTML. */
function viewsOf(format: string): string[] {
  if (slideFormat.test(format)) return ['slides'];
  if (format.startsWith('html')) return allViews;
  return [];
}
