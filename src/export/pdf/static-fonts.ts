// Chromium writes a variable font into a PDF as drawings (Type 3), which viewers render poorly and printers reject.
// So the theme's sheet offers a plain font for each weight, which is made when the browser asks for it.
import { readFileSync } from 'node:fs';
import { basename, join, posix } from 'node:path';
import type { Page, Route } from 'playwright-core';
import subsetFont from 'subset-font';
import { filesIn } from '../../files/paths.ts';
import { clientFolder } from '../../page/client-files.ts';
import type { Deck } from '../deck.ts';

const variableFace = /@font-face\{[^}]*font-weight:100 900[^}]*\}/g;
/** Captures the number in `font-weight: 620`, `font: italic 620 1em serif` or `--bold-weight: 620`. */
const weightPattern = /(?:weight\s*[:=]["'\s]*|font\s*:[a-z\s]*)([1-9]\d\d)\b/g;
const namedWeights = [100, 400, 700, 900];

const whole = { targetFormat: 'sfnt', keepAllGlyphs: true } as const;
const unpacked = new Map<string, Promise<Buffer>>();

function unpack(url: string): Promise<Buffer> {
  const name = basename(url);
  if (!unpacked.has(name)) unpacked.set(name, subsetFont(readFileSync(join(clientFolder, name)), '', whole));
  return unpacked.get(name)!;
}

/** Unpacks the fonts that every presentation uses. It may run while the browser is busy. */
export async function prepareStaticFonts({ site: { client } }: Deck): Promise<void> {
  for (const url of [client.sans, client.serif, client.mono]) await unpack(url);
}

async function answerFont(route: Route): Promise<void> {
  const { pathname, searchParams } = new URL(route.request().url());
  const variationAxes = { wght: Number(searchParams.get('weight')) };
  const body = await subsetFont(await unpack(pathname), '', { ...whole, variationAxes });
  await route.fulfill({ body, contentType: 'font/ttf' });
}

/** Makes the page that is loaded next, whose markup is `html`, use plain fonts. */
export async function useStaticFonts(page: Page, { site, folder }: Deck, html: string): Promise<void> {
  const sheets = filesIn(folder).filter((path) => path.endsWith('.css'));
  const styles = [html, ...sheets.map((path) => readFileSync(join(folder, path), 'utf8'))].join();
  const weights = new Set([...namedWeights, ...Array.from(styles.matchAll(weightPattern), ([, each]) => Number(each))]);
  const inWeight = (face: string, weight: number): string =>
    face.replace('100 900', String(weight)).replace('.woff2)', `.woff2?weight=${weight})`);
  const theme = site.client['present.css'];
  const body = readFileSync(join(clientFolder, basename(theme)), 'utf8').replace(variableFace, (face) =>
    [...weights].map((weight) => inWeight(face, weight)).join(''),
  );
  await page.route(
    ({ pathname }) => pathname === theme,
    (route) => route.fulfill({ body, contentType: 'text/css; charset=utf-8' }),
  );
  await page.route(
    ({ pathname, search }) => posix.dirname(pathname) === posix.dirname(theme) && search.startsWith('?weight='),
    answerFont,
  );
}
