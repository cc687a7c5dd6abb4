import type { Properties } from 'hast';
import { toHtml } from 'hast-util-to-html';
import { escapeAttribute, escapeText } from '../model/escape.ts';
import type { Frame, Listing, View } from '../model/listing.ts';
import { mostCallouts, renderCallouts } from './callouts.ts';
import { slideColumns, widestLine } from './columns.ts';
import { findElement, writeTree } from './listing-parts.ts';
import { renderPoints } from './points.ts';
import { drawTrace } from './trace/draw-trace.ts';

/** The HTML of a code block, and of the diagram of its trace. `attributes` go on each `<figure>`. */
export function renderListing(listing: Listing, view: View, attributes = ''): string {
  if (listing.trace === undefined) return renderFigure(listing, view, attributes);

  const diagram = drawTrace(listing.trace, view);
  // build/java-aids.ts takes this out again.
  const mark = listing.javaSnippet === undefined ? '' : ` data-java-trace="${listing.javaSnippet}"`;
  const trace = diagram ? toHtml(diagram).replace('<figure', () => `<figure${mark}${attributes}`) : '';
  const hasOnlyTrace = !listing.lines.length && !listing.output;
  if (hasOnlyTrace) return trace;
  return renderFigure(listing, view, attributes) + trace;
}

/** The caption, the code and its output. */
function renderFigure(listing: Listing, view: View, attributes: string): string {
  const parts = [renderCaption(listing)];
  if (listing.lines.length) parts.push(renderCode(listing, view));
  const output = listing.output ? renderOutput(listing.output, view) : '';
  const steps = view === 'slides' ? renderSteps(listing) : '';
  // Steps are taken in the order of the HTML, and an output that is a step comes last.
  parts.push(listing.output?.isStep ? steps + output : output + steps);
  return `<figure${figureAttributes(listing, view)}${attributes}>${parts.join('')}</figure>`;
}

function figureAttributes(listing: Listing, view: View): string {
  const { frame, javaSnippet } = listing;
  const classes = ['listing'];
  if (view === 'slides' && widestLine(listing) > slideColumns.usual) classes.push('wide');
  if (frame?.kind) classes.push(frame.kind);
  const styles = frame?.style ? [frame.style] : [];
  const callouts = mostCallouts(listing);
  if (callouts) {
    classes.push('with-callouts');
    styles.push(`--callouts:${callouts}`);
  }

  let attributes = ` class="${classes.join(' ')}"`;
  if (styles.length) attributes += ` style="${escapeAttribute(styles.join(';'))}"`;
  if (listing.exercise) attributes += ` data-exercise="${listing.exercise}"`;
  // build/java-aids.ts takes this out again.
  if (javaSnippet !== undefined) attributes += ` data-java-snippet="${javaSnippet}"`;
  return attributes;
}

function renderCaption({ title, labels }: Listing): string {
  const spans = labels.map(({ kind, text }) => `<span class="label ${kind}">${escapeText(text)}</span>`);
  if (title) spans.unshift(`<span class="title">${escapeText(title)}</span>`);
  if (!spans.length) return '';
  return `<figcaption>${spans.join('')}</figcaption>`;
}

/** On a page a block takes the focus, so that the keyboard can scroll it. */
function focusAttribute(view: View): string {
  return view === 'page' ? ' tabindex="0"' : '';
}

function renderOutput({ label, text, isStep }: NonNullable<Listing['output']>, view: View): string {
  const heading = `<span class="output-label">${escapeText(label)}</span>`;
  const block = `<pre${focusAttribute(view)}><samp>${escapeText(text)}</samp></pre>`;
  if (!isStep) return `<div class="output">${heading}${block}</div>`;
  if (view === 'slides') return `<div class="output output-step fragment">${heading}${block}</div>`;

  // Search treats it as it does the solution of an exercise.
  const summary = `<summary class="output-label">${escapeText(label)}</summary>`;
  return `<details class="output output-step solution">${summary}${block}</details>`;
}

/** The `<pre>` with the lines of code. */
function renderCode(listing: Listing, view: View): string {
  const { language, lines, steps, frame } = listing;
  const focused = new Set(view === 'slides' ? steps[0] : []);
  const rows = lines.map((line, index) => {
    const endsRow = line.points !== undefined || index < lines.length - 1;
    // The labels are a block, so the next line needs no break before it.
    return renderLine(line, focused.has(index)) + (endsRow ? '\n' : '') + renderPoints(line, view);
  });
  const code = rows.join('');
  const numbering = numberingStyle(listing);
  if (frame) return fillFrame(frame, code, numbering, view, language);

  const preAttributes = `${focusAttribute(view)} data-language="${escapeAttribute(language || 'text')}"`;
  const codeAttributes = numbering ? ` class="numbered" style="${numbering}"` : '';
  return `<pre class="shiki"${preAttributes}><code${codeAttributes}>${code}</code></pre>`;
}

function renderLine(line: Listing['lines'][number], isFocused: boolean): string {
  const { marks, properties } = line;
  const html = line.html + renderCallouts(line);
  const classes: string[] = ['line', ...new Set(marks)];
  if (isFocused) classes.push('focused');
  if (!properties) return `<span class="${classes.join(' ')}">${html}</span>`;

  const children = [{ type: 'raw', value: html } as const];
  return writeTree({ type: 'element', tagName: 'span', properties: withClasses(properties, classes), children });
}

/** The CSS that numbers the lines. It is empty if they have no numbers. */
function numberingStyle({ firstNumber, lines }: Listing): string {
  if (firstNumber === undefined) return '';
  const lastNumber = firstNumber + lines.length - 1;
  return `counter-reset:line ${firstNumber - 1};--digits:${String(lastNumber).length}`;
}

/** Puts the lines into a copy of the frame's own `<pre>` and `<code>`. */
function fillFrame(frame: Frame, lines: string, numbering: string, view: View, language: string): string {
  const tree = structuredClone(frame.tree);
  const pre = findElement(tree, 'pre');
  const code = findElement(pre, 'code');
  if (!pre || !code) return lines;

  pre.properties = withClasses(pre.properties, ['shiki']);
  pre.properties.tabindex = view === 'page' ? 0 : undefined;
  if (language && !('data-language' in pre.properties)) pre.properties.dataLanguage ??= language;
  if (numbering) {
    const ownStyle = String(code.properties.style ?? '');
    code.properties = withClasses(code.properties, ['numbered']);
    code.properties.style = `${numbering};${ownStyle}`;
  }
  code.children = [{ type: 'raw', value: lines }];
  return writeTree(tree);
}

/** An element's properties with more classes. Shiki writes `class` where hast has `className`. */
function withClasses(properties: Properties, added: string[]): Properties {
  const { class: written, className, ...others } = properties;
  const own = [written, className].flat().join(' ').split(' ');
  const distinct = new Set([...added, ...own]);
  return { className: [...distinct].filter(Boolean), ...others };
}

/** The first group of lines is in focus when the slide opens; each later one waits for a step. */
function renderSteps({ steps }: Listing): string {
  const markers = steps.map((lines, index) => {
    const classes = index === 0 ? 'line-step' : 'line-step fragment';
    return `<span class="${classes}" data-lines="${lines.join(' ')}"></span>`;
  });
  return markers.join('');
}
