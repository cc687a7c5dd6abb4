// What to do about the usual mistakes with components. Astro's own hints are written for its pages.
import { astroGlobalFix } from '../problems/astro-global.ts';
import { setUpAdvice } from './frameworks.ts';

const anyFramework = 'Add the integration of its framework to astro.config.mjs, as "npx astro add react" does.';

/** The fix for each message that a pattern matches. The first one counts. */
const fixes: [RegExp, string][] = [
  [/needs a hint to use the correct renderer/, 'Say which framework it uses, as in client:only="react".'],
  [
    /encountered an error during server-side rendering/,
    'It fails in Node, where it is first rendered. If it needs a browser, give its tag client:only. With two JSX frameworks, give each integration its include option.',
  ],
  [/^Unable to render/, anyFramework],
  [
    /No matching import has been found/,
    'A component with a client: directive must be imported. Move it to its own file.',
  ],
  [/invalid hydration directive/, 'Use client:load, client:idle, client:visible, client:media or client:only.'],
  [/Media query not provided/, 'Give it a query, as in client:media="(min-width: 600px)".'],
  [/[Ss]erver [Ii]slands/, 'A static site has no server. Remove server:defer, or add an adapter to astro.config.mjs.'],
  [
    /^(window|document|localStorage|sessionStorage|location) is not defined/,
    'A component is first rendered in Node. Use this only after it has mounted, or give its tag client:only.',
  ],
  [/^Astro is not defined/, astroGlobalFix],
];

/** Captures the framework that a message says is missing: its integration, or its own package. */
const missingFramework =
  /needs the integration @astrojs\/(\w+)|(?:resolve(?: import)?|find (?:module|package)) ["']([\w-]+)/;

/** The fix for an error of a component, if it is a known one. */
export function adviceFor(message: string): string | undefined {
  const [, integration, imported] = missingFramework.exec(message) ?? [];
  const setUp = setUpAdvice(integration ?? imported ?? '');
  return setUp ?? fixes.find(([pattern]) => pattern.test(message))?.[1];
}

/** Captures the name of a component in Astro's message, or of a function in a stack. The bundler may add a suffix. */
const componentName = /^(?:Unable to render `?|\s+at )([A-Z]\w*?)(?:_default)?(?:\$\d+)?[`! ]/gm;

/** Texts that show which tag or import an error is about, though its message does not quote them. */
export function cluesIn(message: string, stack = ''): string[] {
  if (/server islands/i.test(message)) return ['server:defer'];
  const names = Array.from(`${message}\n${stack}`.matchAll(componentName), ([, name]) => name);
  // A component is usually named after its file.
  return names.flatMap((name) => [`<${name}`, `/${name}.`]);
}
