// One hit in the list of results.
import { t } from '../../i18n/client.ts';
import { excerptOf, matchInSolution } from './excerpt.ts';
import type { Hit } from './hit.ts';
import { marked, rangesIn, wrap } from './marks.ts';
import { announceVisit } from './visit.ts';

function link(className: string, href: string, ...children: (Node | string)[]): HTMLAnchorElement {
  const element = Object.assign(document.createElement('a'), { className, href });
  element.append(...children);
  return element;
}

/** What stands beside the heading: the document, the slide's number, and where the match is if no excerpt shows it. */
function placeOf(hit: Hit, isInSolution: boolean): (Node | string)[] {
  const facts: (Node | string)[][] = [];
  if (hit.document !== hit.heading) facts.push([hit.document]);
  if (hit.slideNumber) facts.push([t('hitSlideNumber', { number: hit.slideNumber })]);
  if (rangesIn(hit.authors, hit).length > 0) facts.push(marked(hit.authors, hit));
  if (isInSolution) facts.push([wrap('mark', t('hitInSolution'))]);
  return facts.flatMap((fact, index) => (index ? [' · ', ...fact] : fact));
}

export function itemOf(hit: Hit): HTMLElement {
  const { query, matches, pageUrl, slideUrl } = hit;
  const isInSolution = matchInSolution(hit) !== undefined;
  const main = link(
    'hit',
    pageUrl ?? slideUrl ?? '',
    wrap('strong', ...marked(hit.heading, hit)),
    ' ',
    wrap('small', ...placeOf(hit, isInSolution)),
    ' ',
    wrap('span', ...excerptOf(hit)),
  );
  if (!pageUrl) return wrap('li', main);

  // The last two are the ways to open it in a new tab without a click.
  for (const type of ['click', 'auxclick', 'contextmenu'])
    main.addEventListener(type, () =>
      announceVisit({ url: main.href, query, matches: [...new Set(matches)], isInSolution }),
    );
  if (!slideUrl) return wrap('li', main);

  const slide = link('hit-slide', slideUrl, t('hitSlide'));
  slide.ariaLabel = `${t('hitSlide')}: ${hit.heading}`;
  return wrap('li', main, slide);
}
