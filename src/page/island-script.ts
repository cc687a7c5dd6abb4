const inlineScript = /<script>.*?<\/script>/gs;
/** Matches what only Astro's scripts for islands say. The script of a site's own directive has to stay. */
const definesIsland = /customElements\.define\(.astro-island|new Event\(.astro:(idle|load|media|only|visible)\b(?!-)/;

const astroStyle = '<style>astro-island,astro-slot,astro-static-slot{display:contents}</style>';

const ownRules = [
  // An island has no box, so what it draws is laid out as a block of its slide or page. A control must not fill the width.
  '.slide-body>astro-island>*{flex-shrink:0}',
  '.slide-body astro-island>:where(button,input,select){width:fit-content}',
  ':where(.prose,.prose>section)>astro-island>*{margin-block:1.1rem}',
  // The page's ink is too faint on the browser's dark button.
  'astro-island button{color:ButtonText}',
];
const ownStyle = `<style>@layer lectern{${ownRules.join('')}}</style>`;

/**
 * Some HTML with the file at `url` in the place of Astro's inline scripts for islands. The tags go at the end, where
 * they upset no rule for a first child.
 */
export function withIslandScript(html: string, url: string): string {
  if (!html.includes('<astro-island ')) return html;
  const rest = html
    .replace(astroStyle, '')
    .replace(inlineScript, (script) => (definesIsland.test(script) ? '' : script));
  return `${rest}${astroStyle}${ownStyle}<script type="module" src="${url}"></script>`;
}
