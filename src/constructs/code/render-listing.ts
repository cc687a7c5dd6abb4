import { toHtml } from 'hast-util-to-html';
import { escapeAttribute, escapeText } from '../../model/escape.ts';
import type { Listing, View } from '../../model/listing.ts';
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
  const { language, title, labels, output } = listing;
  const caption = [
    title ? `<span class="title">${escapeText(title)}</span>` : '',
    ...labels.map(({ kind, text }) => `<span class="label ${kind}">${escapeText(text)}</span>`),
  ].join('');
  const wide = view === 'slides' && widestLine(listing) > slideColumns.usual;
  const focusable = view === 'page' ? ' tabindex="0"' : '';
  const result = (label: string, text: string): string =>
    `<div class="output"><span class="output-label">${label}</span><pre${focusable}><samp>${escapeText(text)}</samp></pre></div>`;
  return [
    `<figure class="listing${wide ? ' wide' : ''}"${attributes}>`,
    caption && `<figcaption>${caption}</figcaption>`,
    listing.lines.length
      ? renderCode(listing, view, `${focusable} data-language="${escapeAttribute(language || 'text')}"`)
      : '',
    output ? result(output.label, output.text) : '',
    view === 'slides' ? renderSteps(listing) : '',
    '</figure>',
  ].join('');
}

function renderCode({ lines, steps, firstNumber }: Listing, view: View, attributes: string): string {
  const opening = view === 'slides' && steps[0]?.length ? new Set(steps[0]) : undefined;
  const code = lines.map(({ html, marks }, index) => {
    const classes = ['line', ...new Set(marks), ...(opening?.has(index) ? ['focused'] : [])];
    return `<span class="${classes.join(' ')}">${html}</span>`;
  });
  const digits = String((firstNumber ?? 0) + lines.length - 1).length;
  const numbers =
    firstNumber === undefined
      ? ''
      : ` class="numbered" style="counter-reset:line ${firstNumber - 1};--digits:${digits}"`;
  return `<pre class="shiki"${attributes}><code${numbers}>${code.join('\n')}</code></pre>`;
}

/** The first group of lines is in focus when the slide opens; each later one waits for a step. */
function renderSteps({ steps }: Listing): string {
  return steps
    .map((lines, index) => `<span class="line-step${index ? ' fragment' : ''}" data-lines="${lines.join(' ')}"></span>`)
    .join('');
}
