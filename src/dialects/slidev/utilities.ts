/** Slidev lays slides out 980 pixels wide, and Lectern 1280. */
export const scale = 1280 / 980;

const px = (pixels: number): string => `${Math.round(pixels * scale * 10) / 10}px`;
const table = (entries: Record<string, string | number>): Map<string, string> =>
  new Map(Object.entries(entries).map(([name, value]) => [name, String(value)]));

const fixed = table({
  flex: 'display: flex',
  'inline-flex': 'display: inline-flex',
  grid: 'display: grid',
  block: 'display: block',
  inline: 'display: inline',
  'inline-block': 'display: inline-block',
  hidden: 'display: none',
  absolute: 'position: absolute',
  fixed: 'position: absolute',
  relative: 'position: relative',
  'abs-tl': 'position: absolute; top: 0; left: 0',
  'abs-tr': 'position: absolute; top: 0; right: 0',
  'abs-bl': 'position: absolute; bottom: 0; left: 0',
  'abs-br': 'position: absolute; bottom: 0; right: 0',
  'abs-b': 'position: absolute; bottom: 0; left: 0; right: 0',
  'flex-col': 'flex-direction: column',
  'flex-row': 'flex-direction: row',
  'flex-wrap': 'flex-wrap: wrap',
  'flex-1': 'flex: 1; min-width: 0',
  'flex-auto': 'flex: auto; min-width: 0',
  'flex-none': 'flex: none',
  'flex-grow': 'flex-grow: 1; min-width: 0',
  grow: 'flex-grow: 1; min-width: 0',
  'shrink-0': 'flex-shrink: 0',
  italic: 'font-style: italic',
  underline: 'text-decoration: underline',
  'line-through': 'text-decoration: line-through',
  uppercase: 'text-transform: uppercase',
  'font-mono': 'font-family: monospace',
  'list-none': 'list-style: none',
  'whitespace-nowrap': 'white-space: nowrap',
  border: 'border: 1px solid #8886',
  shadow: 'box-shadow: 0 2px 8px #0004',
  rounded: `border-radius: ${px(4)}`,
  'rounded-full': 'border-radius: 9999px',
  'slidev-icon-btn': 'border: 0; background: none',
});
const textSizes = table({
  xs: 12,
  sm: 14,
  base: 16,
  lg: 18,
  xl: 20,
  '2xl': 24,
  '3xl': 30,
  '4xl': 36,
  '5xl': 48,
  '6xl': 60,
  '7xl': 72,
  '8xl': 96,
  '9xl': 128,
});
const widths = table({ xs: 320, sm: 384, md: 448, lg: 512, xl: 576, '2xl': 672, '3xl': 768, '4xl': 896 });
const weights = table({
  thin: 100,
  light: 300,
  normal: 400,
  medium: 500,
  semibold: 600,
  bold: 700,
  extrabold: 800,
  black: 900,
});
const hues = table({
  red: 25,
  orange: 50,
  amber: 72,
  yellow: 90,
  lime: 130,
  green: 150,
  emerald: 163,
  teal: 182,
  cyan: 215,
  sky: 237,
  blue: 260,
  indigo: 277,
  violet: 293,
  purple: 304,
  fuchsia: 322,
  pink: 354,
  rose: 16,
  primary: 220,
});
const lengths = table({
  w: 'width',
  h: 'height',
  'min-w': 'min-width',
  'min-h': 'min-height',
  'max-w': 'max-width',
  'max-h': 'max-height',
  gap: 'gap',
  'gap-x': 'column-gap',
  'gap-y': 'row-gap',
  top: 'top',
  right: 'right',
  bottom: 'bottom',
  left: 'left',
  inset: 'inset',
  leading: 'line-height',
});
const sides = table({ '': '', x: '-inline', y: '-block', t: '-top', r: '-right', b: '-bottom', l: '-left' });
const alignments = table({
  items: 'align-items',
  justify: 'justify-content',
  self: 'align-self',
  content: 'align-content',
  'place-items': 'place-items',
  'place-content': 'place-content',
  'justify-items': 'justify-items',
});

function length(value: string): string | undefined {
  const [, number, unit] = /^\[?(\d*\.?\d+)(px|rem|em|%|\/\d+)?\]?$/.exec(value) ?? [];
  if (!number)
    return widths.has(value)
      ? px(Number(widths.get(value)))
      : table({ full: '100%', screen: '100%', auto: 'auto', fit: 'fit-content' }).get(value);
  if (unit?.startsWith('/')) return `${((100 * Number(number)) / Number(unit.slice(1))).toFixed(2)}%`;
  return unit === 'em' || unit === '%' ? number + unit : px(Number(number) * (unit === 'px' ? 1 : unit ? 16 : 4));
}

/** Near the palette of Tailwind, from a hue and a shade. Text without a shade gets one that reads on any slide. */
function colour(value: string): string | undefined {
  const [, name = '', shade = '550', alpha = '100'] = /^([a-z]+)(?:-(\d+))?(?:\/(\d+))?$/.exec(value) ?? [];
  if (/^(white|black|transparent)$/.test(name)) return `color-mix(in srgb, ${name} ${alpha}%, transparent)`;
  const grey = /^(gr[ae]y|slate|zinc|neutral|stone)$/.test(name);
  if (!grey && !hues.has(name)) return /^\[?(#[\da-f]{3,8})\]?$/i.exec(value)?.[1];
  const depth = Number(shade) < 10 ? Number(shade) / 10 : Number(shade) / 1000;
  const chroma = grey ? 0.01 : 0.19 * Math.sin(Math.PI * depth * 0.9) ** 1.5;
  return `oklch(${(1 - depth * 0.72).toFixed(2)} ${chroma.toFixed(3)} ${hues.get(name) ?? 260} / ${alpha}%)`;
}

const declare = (property: string | undefined, value: string | undefined): string | undefined =>
  property && value && `${property}: ${value}`;

const rules: [RegExp, (first: string, second: string, sign: string) => string | undefined][] = [
  [
    /^([mp][xytrbl]?)-?(.+)$/,
    (name, value, sign) =>
      declare(
        (name[0] === 'm' ? 'margin' : 'padding') + sides.get(name.slice(1)),
        length(value) && sign + length(value),
      ),
  ],
  [/^([mp])-([xytrbl]-?.+)$/, (name, value) => declarationsOf(name + value)],
  [
    /^((?:min-|max-)?[wh]|gap(?:-[xy])?|top|right|bottom|left|inset|leading)-?(.+)$/,
    (name, value, sign) => declare(lengths.get(name), length(value) && sign + length(value)),
  ],
  [
    /^grid-(cols|rows)-(\d+|\[[\w%.,]+\])$/,
    (axis, value) =>
      `grid-template-${axis === 'cols' ? 'columns' : 'rows'}: ${value.startsWith('[') ? value.slice(1, -1).replace(/[_,]/g, ' ') : `repeat(${value}, minmax(0, 1fr))`}`,
  ],
  [/^(col|row)-span-(\d+)$/, (axis, count) => `grid-${axis === 'col' ? 'column' : 'row'}: span ${count}`],
  [
    /^(?:flex-|grid-)?(gap-.+|items-.+|justify-.+)$/,
    (name) => (/^gap-\d/.test(name) ? declare('gap', length(name.slice(4))) : align(name)),
  ],
  [/^((?:self|content|place)-.+)$/, align],
  [/^text-(left|center|right|justify)$/, (side) => `text-align: ${side}`],
  [
    /^(?:text|font-size)-(.+)$/,
    (value) =>
      textSizes.has(value)
        ? `font-size: ${px(Number(textSizes.get(value)))}; line-height: 1.3`
        : declare('font-size', length(value)),
  ],
  [/^(?:text-color|text|color|c)-(.+)$/, (value) => declare('color', colour(value))],
  [/^bg-(.+)$/, (value) => declare('background-color', colour(value))],
  [/^border-(?:([trbl])-?)?(\d*)$/, (side, width) => `border${sides.get(side)}: ${width || 1}px solid #8886`],
  [/^border-(.+)$/, (value) => (value === 'rounded' ? fixed.get(value) : declare('border-color', colour(value)))],
  [/^font-(\w+)$/, (name) => declare('font-weight', /^\d00$/.test(name) ? name : weights.get(name))],
  [/^op(?:acity)?-?(\d+)$/, (percent) => `opacity: ${percent}%`],
  [/^rounded-(\w+)$/, (size) => `border-radius: ${px(size.includes('xl') ? 14 : 7)}`],
  [/^shadow-(?:sm|md|lg|2?xl)$/, () => fixed.get('shadow')],
  [/^z-(\d+)$/, (layer, _, sign) => `z-index: ${sign}${layer}`],
  [/^rotate-(\d+)$/, (angle, _, sign) => `rotate: ${sign}${angle}deg`],
  [/^scale-(\d+)$/, (percent) => `scale: ${percent}%`],
  [/^columns-(\d)$/, (count) => `columns: ${count}`],
  [/^(float|overflow)-(left|right|hidden|auto|scroll)$/, declare],
  [/^object-(cover|contain|fill)$/, (fit) => `object-fit: ${fit}`],
];

function align(name: string): string | undefined {
  const [, property = '', value] = /^(.+)-(start|end|center|stretch|baseline|between|around|evenly)$/.exec(name) ?? [];
  return declare(alignments.get(property), value && /between|around|evenly/.test(value) ? `space-${value}` : value);
}

/** The CSS of one of the common utility classes of UnoCSS, Windi and Tailwind. */
export function declarationsOf(utility: string): string | undefined {
  const [, sign = '', name = ''] = /^!?(?:(?:sm|md|lg):)?(-?)([\w[\]#%./,-]{1,60})!?$/.exec(utility) ?? [];
  if (fixed.has(name)) return fixed.get(name);
  for (const [pattern, write] of rules) {
    const match = pattern.exec(name);
    const css = match && write(match[1] ?? '', match[2] ?? '', sign);
    if (css) return css;
  }
  return undefined;
}

/** A style sheet for those of the classes that are utilities. */
export function utilitySheet(classes: Set<string>): string {
  // Shorthands sort before the utilities that refine them: `m-4`, `mt-2`.
  const sheet = [...classes].sort().flatMap((name) => {
    const css = declarationsOf(name);
    if (!css) return [];
    const selector = `[class~="${name}"]`;
    const more = css.startsWith('height')
      ? [`:where(img${selector}) { width: auto; max-height: none; object-fit: contain }`]
      : [];
    if (/^display: (grid|flex)/.test(css)) more.push(`:where(${selector} > *) { margin-block: 0 }`);
    return [`${selector} { ${css} }`, ...more];
  });
  if (classes.has('slidev-arrow'))
    sheet.push('.slidev-arrow svg { position: absolute; inset: 0; width: 1px; height: 1px; overflow: visible }');
  return sheet.join('\n');
}
