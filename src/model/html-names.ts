const names = (list: string): Set<string> => new Set(list.trim().split(/\s+/));

/** The elements that have no end tag. */
export const voidElements = names('area base br col embed hr img input link meta source track wbr');

/** The elements of HTML, the outdated ones that people still write included. */
export const htmlElements = names(`
  a abbr acronym address area article aside audio b base bdi bdo big blockquote body br button canvas caption center
  cite code col colgroup data datalist dd del details dfn dialog div dl dt em embed fieldset figcaption figure font
  footer form h1 h2 h3 h4 h5 h6 head header hgroup hr html i iframe img input ins kbd label legend li link main map
  mark marquee math menu meta meter nav noscript object ol optgroup option output p param picture pre progress q rp rt
  ruby s samp script search section select slot small source span strike strong style sub summary sup svg table tbody
  td template textarea tfoot th thead time title tr track tt u ul var video wbr`);

/** The common elements that only SVG has. */
export const svgElements = names(
  'svg g path rect circle ellipse line polyline polygon text tspan defs marker use stop image',
);
