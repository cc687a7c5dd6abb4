// Draws with the site's own copy of @plantuml/core.
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { runInThisContext } from 'node:vm';
import { instance } from '@viz-js/viz';
import type { Element } from 'hast';
import { timeLimit } from '../limits/time-limit.ts';
import { dimmed, type Paint, paints, setColours } from './colours.ts';
import { DiagramError, type Drawing } from './drawing.ts';
import { hostPlantUml } from './plantuml-host.ts';
import { descendantsOf, drawingFrom, labelsIn, parseSvg, wordsIn } from './svg-tree.ts';

interface Engine {
  renderToString(lines: string[], onSuccess: (svg: string) => void, onError: (message: string) => void): void;
}

const viz = await instance();

/** What the engine asks for that comes in its package. */
const ownScripts = ['themes.js', 'emoji.js', 'openiconic.js'];
const includeLine = /^\s*!(include|import)/;
/** Captures the line's number in the picture that PlantUML draws of an error. */
const errorPlace = /^\[From .*\(line (\d+)\)/;

const siteColours = new Map([
  ['#000000', 'var(--ink)'],
  ['#181818', 'var(--ink-soft)'],
  ['#222222', 'var(--ink-soft)'],
  ['#F1F1F1', 'var(--_node-fill)'],
  ['#E2E2F0', 'var(--_node-fill)'],
]);

const refusal = (said: string, line: number, fix = 'Until you fix it, the diagram is shown as code.'): DiagramError =>
  new DiagramError(`This PlantUML diagram cannot be drawn: ${said}`, line, fix, true);

/** `folder` is that of the package. */
export async function drawPlantUml(source: string, folder: string): Promise<Drawing> {
  const lines = source.split('\n');
  const include = lines.findIndex((line) => includeLine.test(line));
  if (include >= 0) throw refusal('it includes a file.', include + 1, 'Put that text into the diagram itself.');

  const start = lines.findIndex((line) => line.trimStart().startsWith('@start'));
  const ends = lines.filter((line) => line.trimStart().startsWith('@end'));
  if (start >= 0 && ends.length === 0)
    throw refusal('it is never closed.', start + 1, 'End it with a line like @enduml.');
  if (ends.length > 1) throw refusal('the code block contains several diagrams.', 1, 'Give each its own code block.');
  const whole = start >= 0 ? lines.slice(start) : ['@startuml', ...lines, '@enduml'];
  const svg = parseSvg(await render(whole, folder));

  const texts = descendantsOf(svg).filter(({ tagName }) => tagName === 'text');
  const labels = texts.map((text) => wordsIn(text).trim());
  const errorLine = labels.map((label) => errorPlace.exec(label)?.[1]).find(Boolean);
  // Without a start of its own, `start` is -1, which makes up for the line that was added.
  if (errorLine) throw refusal(labels.at(-1) ?? '', Math.max(1, Number(errorLine) + start));

  const badData = labels.find((label) => label.startsWith('Your data does not sound like'));
  if (badData) throw refusal(`${badData}.`, 1);

  for (const element of descendantsOf(svg)) {
    // A hairline is lost on a projector.
    if (Number(element.properties.strokeWidth) === 0.5) element.properties.strokeWidth = '1';
    for (const paint of paints) followTheme(element, paint);
  }
  return drawingFrom(svg, 1.15, labelsIn(svg));
}

async function render(lines: string[], folder: string): Promise<string> {
  hostPlantUml({
    Viz: { instance: () => Promise.resolve(viz) },
    PLANTUML_STDLIB_LOADER(url: string, done: () => void, fail: (message: string) => void) {
      if (!ownScripts.includes(basename(url))) return fail(`${url} is not part of @plantuml/core.`);
      runInThisContext(readFileSync(join(folder, basename(url)), 'utf8'));
      setTimeout(done);
    },
  });
  const engine = (await import(pathToFileURL(join(folder, 'plantuml.js')).href)) as Engine;
  const { promise, resolve, reject } = Promise.withResolvers<string>();
  // The worker's limit counts only processor time, and the engine may also wait for ever.
  const timer = setTimeout(() => reject(new Error('PlantUML did not respond')), timeLimit() * 6000);
  engine.renderToString(lines, resolve, (message) => reject(refusal(message.replace(/^java[\w.]+: /, ''), 1)));
  return promise.finally(() => clearTimeout(timer));
}

/** PlantUML's own colours become the site's. In the dark theme, other backgrounds darken and other lines lighten. */
function followTheme(element: Element, paint: Paint): void {
  const colour = String(element.properties[paint]).toUpperCase();
  const siteColour = siteColours.get(colour);
  if (siteColour) {
    element.properties[paint] = siteColour;
    return;
  }
  if (!/^#[\dA-F]{6}$/.test(colour)) return;
  const isBackground = paint === 'fill' && element.tagName !== 'text';
  const isDark = brightnessOf(colour) < 0.4;
  if (isBackground && !isDark) setColours(element, paint, colour, dimmed(colour));
  if (!isBackground && isDark) setColours(element, paint, colour, `color-mix(in srgb,${colour} 40%,var(--ink))`);
}

/** From 0 for `#000000` to 1 for `#FFFFFF`. */
function brightnessOf(colour: string): number {
  const [red = 0, green = 0, blue = 0] = Buffer.from(colour.slice(1), 'hex');
  return (0.3 * red + 0.59 * green + 0.11 * blue) / 255;
}
