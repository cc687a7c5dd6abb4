import { hash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import type { Violation } from '../client/audit.ts';
import { textAt } from '../locate.ts';
import type { Tab } from './tab.ts';
import type { Keyed, Visit } from './visit.ts';

let source: string | undefined;
const axeSource = (): string =>
  (source ??= readFileSync(fileURLToPath(import.meta.resolve('axe-core/axe.min.js')), 'utf8'));

export const axeDigest = (): string => hash('sha1', axeSource());

/** What axe's rules mean for someone who writes Markdown. */
const fixes: Record<string, string> = {
  'image-alt': 'Say what it shows in alt="…". For decoration, write alt="".',
  'link-name': 'Give the link some text, or describe the image in it.',
  'button-name': 'Give the button some text, or an aria-label.',
  'frame-title': 'Say what it shows in title="…".',
  'color-contrast': 'Choose colours with more contrast. With light-dark(#a00, #f99), each theme gets its own colour.',
  'heading-order': 'Go down one level at a time: ### after ##.',
  'empty-heading': 'Give the heading some text, or remove it.',
  'empty-table-header': 'Give the column a heading in the first row of the table.',
  label: 'Put it in a <label> with some text, or give it an aria-label.',
};

/** Runs axe on the unfolded page in the tab: in the light theme, then its rules on colour in the dark one. */
export async function axeProblems(tab: Tab, visit: Visit): Promise<Keyed[]> {
  await tab.within(tab.page.evaluate(`${axeSource()};0`));
  const light = await tab.call('audit', visit.part, false);
  await tab.within(tab.page.emulateMedia({ colorScheme: 'dark' }));
  const dark = await tab.call('audit', visit.part, true);
  await tab.within(tab.page.emulateMedia({ colorScheme: 'light' }));
  return [
    ...light.map((violation) => problemOf(violation, visit, '')),
    ...dark.map((violation) => problemOf(violation, visit, ' in the dark theme')),
  ];
}

/** In HTML an empty alt is a decision. In Markdown it is what you get for writing nothing. `known` is what axe found. */
export async function altTextProblems(tab: Tab, visit: Visit, known: Keyed[]): Promise<Keyed[]> {
  const problems: Keyed[] = [];
  for (const image of await tab.call('silentImages')) {
    const location = visit.locate(image);
    const isReported = [...known, ...problems].some(
      ({ file, line }) => file === location.file && line === location.line,
    );
    if (isReported || !textAt(location).startsWith('![')) continue;
    problems.push({
      ...location,
      key: `empty-alt ${image.source}`,
      rule: 'a11y',
      severity: 'warning',
      message: 'This image has no alt text, so a screen reader skips it.',
      fix: 'Say what it shows between the square brackets. For decoration, write <img src="…" alt="" />.',
    });
  }
  return problems;
}

function problemOf(violation: Violation, visit: Visit, theme: string): Keyed {
  const { id, help, detail, tag, required } = violation;
  const values = Array.from(tag.matchAll(/="([^"]{3,})"/g), (match) => match[1]!);
  const colours = detail.match(/#[\da-f]{6}/g) ?? [];
  const location = visit.locate(violation, [tag.slice(0, -1), ...colours, ...values]);
  const shown = tag.length > 100 ? `${tag.slice(0, 100)}…>` : tag;
  return {
    ...location,
    key: [id, location.file, location.line, location.column].join(),
    rule: 'a11y',
    severity: required ? 'error' : 'warning',
    message: [`${help}${theme} (${id}): ${shown}`, detail].filter(Boolean).join('\n'),
    fix: fixes[id] ?? `See https://dequeuniversity.com/rules/axe/latest/${id}`,
  };
}
