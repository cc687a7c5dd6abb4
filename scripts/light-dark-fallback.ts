// Gives both palettes to browsers that lack light-dark(), such as Safari before 17.5. Other browsers skip all of it.
import { Features, transform } from 'lightningcss';
import postcss, { type Declaration, type Rule } from 'postcss';

const condition = 'not (color:light-dark(#000,#fff))';

const hasPair = ({ value }: Declaration): boolean => value.includes('light-dark(');
const setsScheme = ({ prop }: Declaration): boolean => prop === 'color-scheme';
const isVariable = ({ prop }: Declaration): boolean => prop.startsWith('--');
const declarationsOf = (rule: Rule): Declaration[] => rule.nodes.filter((node) => node.type === 'decl');

/**
 * Follows each rule that sets `color-scheme` or uses `light-dark()` with one that does the same through two variables.
 * The style sheet must have no nested rules.
 */
export function addLightDarkFallback(css: string): string {
  const sheet = postcss.parse(css);
  const rules: Rule[] = [];
  sheet.walkRules((rule) => void rules.push(rule));
  const schemeSelectors = rules.filter((rule) => declarationsOf(rule).some(setsScheme)).map(({ selector }) => selector);
  const ownScheme = `:where(${schemeSelectors.join()})`;

  for (const rule of rules) {
    const declarations = declarationsOf(rule);
    const properties = declarations.filter((each) => setsScheme(each) || (hasPair(each) && !isVariable(each)));
    const palette = paletteOf(declarations.filter(isVariable));
    // light-dark() chooses where a colour is used, but its stand-in chooses where the variable is set. So the palette
    // is set again on each element with a scheme of its own, such as a dark slide in a light deck.
    const paletteSelector = rule.selectors.flatMap((each) => [each, `${each} ${ownScheme}`]).join();
    const fallback = lowered(rule.selector, properties) + lowered(paletteSelector, palette);
    if (fallback) rule.after(`@supports ${condition}{${fallback}}`);
  }
  return sheet.toString();
}

/** The variables that hold a pair of colours, and those made from them, such as `--panel: var(--paper)`. */
function paletteOf(variables: Declaration[]): Declaration[] {
  const pairs = variables.filter(hasPair);
  return variables.filter((each) => hasPair(each) || pairs.some(({ prop }) => each.value.includes(`var(${prop})`)));
}

function lowered(selector: string, declarations: Declaration[]): string {
  if (declarations.length === 0) return '';
  const code = Buffer.from(`${selector}{${declarations.map(String).join(';')}}`);
  return transform({ filename: 'fallback.css', code, minify: true, include: Features.LightDark }).code.toString();
}
