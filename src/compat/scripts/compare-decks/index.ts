// Compares Lectern's presentation of a deck with that of the tool it was written for. docs/development.md has the usage.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import type { Browser } from 'playwright-core';
import sharp from 'sharp';
import { launchBrowser } from '../../../browser/launch.ts';
import { serve } from '../../../browser/serve.ts';
import { packageFile } from '../../../installation.ts';
import type { Face } from '../../shared/looks/fonts.ts';
import { packaged } from '../../shared/looks/packaged.ts';
import { type Block, readDeck, type SeenSlide } from './read.ts';
import { copyDeck, revealDriver, type Tool, tools } from './tools.ts';

/** A block further than this many pixels from its place has moved. */
const tolerance = 24;
const slidesToASheet = 24;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { tools: { type: 'string' }, out: { type: 'string' } },
});
const [name = '', deck = '', ...toolArguments] = positionals;
const tool = tools[name];
if (!tool || !deck || !values.tools || !values.out) {
  console.error(`Usage: ${Object.keys(tools).join('|')} DECK --tools DIR --out DIR [-- the tool's own options]`);
  process.exit(2);
}
const out = resolve(values.out);
mkdirSync(out, { recursive: true });

/** The tools fetch these from a font service, which the browser here cannot reach. */
function webFonts(): string {
  const rules = packaged<Face[]>('fonts').map(({ family, file, weight, style, range = 'U+0-10FFFF' }) => {
    const source = `url(data:font/woff2;base64,${readFileSync(packageFile(`lib/looks/${file}`), 'base64')})`;
    return `@font-face{font-family:"${family}";font-weight:${weight};font-style:${style};unicode-range:${range};src:${source}}`;
  });
  return rules.join('');
}

/** The tool's slides are kept in the output folder, so that a second run only repeats Lectern's part. */
async function theirSlides(browser: Browser, tool: Tool, folder: string): Promise<SeenSlide[]> {
  const kept = join(out, 'theirs.json');
  if (existsSync(kept)) return JSON.parse(readFileSync(kept, 'utf8')) as SeenSlide[];
  const server = await tool.start(copyDeck(resolve(deck), resolve(folder)), toolArguments);
  const slides = await readDeck(browser, server.url, tool, webFonts()).finally(server.close);
  writeFileSync(kept, JSON.stringify(slides));
  return slides;
}

async function ourSlides(browser: Browser): Promise<SeenSlide[]> {
  const command = packageFile('bin/lectern.js');
  execFileSync(process.execPath, [command, 'build', resolve(deck), '--out', join(out, 'site')], { stdio: 'inherit' });
  const server = await serve(join(out, 'site'), '/');
  return readDeck(browser, `${server.origin}/present/`, revealDriver).finally(() => server.close());
}

const wordsOf = (text: string): string[] => text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
const keyOf = ({ text }: Block): string => wordsOf(text).join('');

interface Result {
  missing: string[];
  /** How many blocks both tools show, and how far those that moved did so. */
  blocks: number;
  moved: number[];
}

function compare(theirs: SeenSlide, ours: Block[]): Result {
  const shown = ours.map(keyOf).join('');
  const missing = theirs.blocks.flatMap(({ text }) => wordsOf(text)).filter((word) => !shown.includes(word));
  const unmatched = [...ours];
  const distances = theirs.blocks.flatMap((block) => {
    const index = unmatched.findIndex((each) => keyOf(each) === keyOf(block));
    const [match] = index < 0 ? [] : unmatched.splice(index, 1);
    return match ? Math.round(Math.hypot(match.left - block.left, match.top - block.top)) : [];
  });
  return { missing, blocks: distances.length, moved: distances.filter((distance) => distance > tolerance) };
}

/** Pairs of pictures, the tool's on the left, three pairs to a row. */
async function writeSheets(theirs: SeenSlide[], ours: SeenSlide[]): Promise<void> {
  const [width, height, gap] = [320, 180, 14];
  for (let first = 0; first < Math.max(theirs.length, ours.length); first += slidesToASheet) {
    const pictures = [theirs, ours].flatMap((slides, side) =>
      slides.slice(first, first + slidesToASheet).map(async ({ picture }, index) => ({
        input: await sharp(Buffer.from(picture, 'base64'))
          .resize(width - 2, height)
          .toBuffer(),
        left: (index % 3) * (2 * width + gap) + side * width,
        top: Math.floor(index / 3) * (height + gap),
      })),
    );
    const size = { width: 6 * width + 2 * gap, height: (slidesToASheet / 3) * (height + gap) };
    await sharp({ create: { ...size, channels: 3, background: '#a0a' } })
      .composite(await Promise.all(pictures))
      .toFile(join(out, `from-${first + 1}.png`));
  }
}

const browser = await launchBrowser(['--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1']);
try {
  const theirs = await theirSlides(browser, tool, values.tools);
  const ours = await ourSlides(browser);
  await writeSheets(theirs, ours);
  const results = theirs.map((slide, index) => compare(slide, ours[index]?.blocks ?? []));
  for (const [index, { missing, moved }] of results.entries()) {
    if (missing.length) console.log(`Slide ${index + 1} lacks: ${missing.slice(0, 12).join(' ')}`);
    if (moved.length) console.log(`Slide ${index + 1}: ${moved.length} moved, by up to ${Math.max(...moved)} px`);
  }
  const sum = (count: (result: Result) => number): number =>
    results.reduce((total, result) => total + count(result), 0);
  const [missing, moved] = [sum((each) => each.missing.length), sum((each) => each.moved.length)];
  console.log(
    `${ours.length} of ${theirs.length} slides; ${missing} words missing; ${moved} of ${sum((each) => each.blocks)} blocks moved`,
  );
  if (ours.length !== theirs.length || missing || moved) process.exitCode = 1;
} finally {
  await browser.close();
}
