import type { Properties } from 'hast';
import { toHtml } from 'hast-util-to-html';
import { escapeAttribute, escapeText } from '../model/escape.ts';
import type { Frame, Listing, View } from '../model/listing.ts';
import { findElement, writeTree } from './listing-parts.ts';
import { drawTrace } from './trace/draw-trace.ts';

/** Columns that fit across a slide at the usual size of code, and at the smaller one. */
export const slideColumns = { usual: 82, small: 100 };

export const widestLine = ({ lines }: Listing): number =>
  lines.reduce((most, line) => Math.max(most, columnsOf(line.text)), 0);

/** East Asian characters take two columns. */
export const columnsOf = (text: string): number =>
  text.length + (text.match(/[\u2E80-\uD7A3\uFF00-\uFF60]/g)?.length ?? 0) + 3 * (text.match(/\t/g)?.length ?? 0);

export function renderListing(listing: Listing, view: View, attributes = ''): string {
  const figure = listing.trace === undefined ? undefined : drawTrace(listing.trace, view);
  const trace = figure ? toHtml(figure).replace('<figure', () => `<figure${attributes}`) : '';
  const onlyTrace = listing.trace !== undefined && !listing.lines.length && !listing.output;
  return onlyTrace ? trace : renderFrame(listing, view, attributes) + trace;
}

function renderFrame(listing: Listing, view: View, attributes: string): string {
  const { title, labels, output, frame } = listing;
  const caption = [
    title ? `<span class="title">${escapeText(title)}</span>` : '',
    ...labels.map(({ kind, text }) => `<span class="label ${kind}">${escapeText(text)}</span>`),
  ].join('');
  const wide = view === 'slides' && widestLine(listing) > slideColumns.usual;
  const focusable = view === 'page' ? ' tabindex="0"' : '';
  const result = (label: string, text: string): string =>
    `<div class="output"><span class="output-label">${escapeText(label)}</span><pre${focusable}><samp>${escapeText(text)}</samp></pre></div>`;
  const classes = ['listing', wide && 'wide', frame?.kind].filter(Boolean).join(' ');
  const style = frame?.style ? ` style="${escapeAttribute(frame.style)}"` : '';
  // build/java-aids.ts takes this out again.
  const snippet = listing.javaSnippet === undefined ? '' : ` data-java-snippet="${listing.javaSnippet}"`;
  return [
    `<figure class="${classes}"${style}${snippet}${attributes}>`,
    caption && `<figcaption>${caption}</figcaption>`,
    listing.lines.length ? renderCode(listing, view) : '',
    output ? result(output.label, output.text) : '',
    view === 'slides' ? renderSteps(listing) : '',
    '</figure>',
  ].join('');
}

function renderCode({ language, lines, steps, firstNumber, frame }: Listing, view: View): string {
  const opening = view === 'slides' && steps[0]?.length ? new Set(steps[0]) : undefined;
  const code = lines.map(({ html, marks, properties }, index) => {
    const classes = ['line', ...new Set(marks), ...(opening?.has(index) ? ['focused'] : [])];
    if (!properties) return `<span class="${classes.join(' ')}">${html}</span>`;
    const children = [{ type: 'raw', value: html } as const];
    return writeTree({ type: 'element', tagName: 'span', properties: withClasses(properties, classes), children });
  });
  const digits = String((firstNumber ?? 0) + lines.length - 1).length;
  const numbering = firstNumber === undefined ? '' : `counter-reset:line ${firstNumber - 1};--digits:${digits}`;
  if (frame) return fillFrame(frame, code.join('\n'), numbering, view, language);
  const attributes = `${view === 'page' ? ' tabindex="0"' : ''} data-language="${escapeAttribute(language || 'text')}"`;
  const numbers = numbering && ` class="numbered" style="${numbering}"`;
  return `<pre class="shiki"${attributes}><code${numbers}>${code.join('\n')}</code></pre>`;
}

function fillFrame(frame: Frame, lines: string, numbering: string, view: View, language: string): string {
  const tree = structuredClone(frame.tree);
  const pre = findElement(tree, 'pre');
  const code = findElement(pre, 'code');
  if (!pre || !code) return lines;
  pre.properties = { ...withClasses(pre.properties, ['shiki']), tabindex: view === 'page' ? 0 : undefined };
  if (language && !('data-language' in pre.properties)) pre.properties.dataLanguage ??= language;
  if (numbering)
    code.properties = {
      ...withClasses(code.properties, ['numbered']),
      style: `${numbering};${String(code.properties.style ?? '')}`,
    };
  code.children = [{ type: 'raw', value: lines }];
  return writeTree(tree);
}

/** An element's properties with more classes. Shiki writes `class` where hast has `className`. */
function withClasses(properties: Properties, added: string[]): Properties {
  const { class: written, className, ...others } = properties;
  const own = [written, className].flat().join(' ').split(' ');
  return { className: [...new Set([...added, ...own])].filter(Boolean), ...others };
}

/** The first group of lines is in focus when the slide opens; each later one waits for a step. */
function renderSteps({ steps }: Listing): string {
  return steps
    .map((lines, index) => `<span class="line-step${index ? ' fragment' : ''}" data-lines="${lines.join(' ')}"></span>`)
    .join('');
}
