const sizes = { xs: 0.8125, sm: 0.875, base: 1, lg: 1.125, xl: 1.25, '2xl': 1.5, '3xl': 1.8125, '4xl': 2.1875 };

/** By each variable of Lectern's, the colours of Starlight's that it replaces. */
const colours = {
  ink: ['white', 'text', 'gray-1', 'gray-2'],
  'ink-soft': ['gray-3', 'gray-4'],
  rule: ['gray-5', 'hairline', 'hairline-light'],
  panel: ['gray-6', 'gray-7', 'bg-inline-code', 'bg-nav', 'bg-sidebar'],
  paper: ['black', 'bg', 'text-invert'],
  accent: ['accent', 'accent-high', 'text-accent', 'bg-accent'],
  tint: ['accent-low'],
};

const declarations = [
  ...Object.entries(sizes).map(([name, size]) => `--sl-text-${name}:${size}rem`),
  ...Object.entries(colours).flatMap(([ours, names]) => names.map((name) => `--sl-color-${name}:var(--${ours})`)),
];

/** The variables that a Starlight site's own components are styled with. */
export const starlightVariables = `:root{${declarations.join(';')}}`;
