import type { SlideTheme } from '../../config/front-matter.ts';
import { contain, containerEnd, containerStart, nestContainers } from '../containers.ts';
import { dedent, mapFences, trimBlankLines, writeFence } from '../fences.ts';
import { isRule } from '../../input/limits.ts';
import { isBlank, type Line, linesAt } from '../../input/lines.ts';
import { assignRoles } from '../roles.ts';

/** One slide of another tool's deck, in Lectern's terms. */
export interface Slide {
  /** The line that starts it. */
  at: Line;
  /** The attributes of its `::slide`. */
  settings: Record<string, string | true | undefined>;
  body: Line[];
  notes: Line[];
}

export interface Deck {
  slides: Slide[];
  theme?: SlideTheme;
}

/** Adds a passage to a slide's notes. Nothing in it can end the notes early, and so make them public. */
export function addNotes(slide: Slide, passage: Line[]): void {
  const [first, ...rest] = passage;
  if (!first) return;
  const lines = assignRoles(trimBlankLines([{ ...first, text: first.text.trimStart() }, ...dedent(rest)]));
  const escaped = lines.map((line) =>
    line.role === 'text' && /^[ \t>]*::/.test(line.text) ? { ...line, text: line.text.replace(':', '\\:') } : line,
  );
  if (escaped.length) slide.notes = slide.notes.concat(closeFences(escaped), linesAt(first, ''));
}

/** A style sheet for the whole deck, or for one slide. */
export function styleLines(at: Line, css: string, scoped = false): Line[] {
  const sheet = css.replace(/<\/style/gi, '<\\/style').trim();
  return sheet ? assignRoles(linesAt(at, '', scoped ? '<style scoped>' : '<style>', sheet, '</style>', '')) : [];
}

const closeFences = (lines: Line[]): Line[] =>
  mapFences(lines, (fence) => (fence.close ? undefined : writeFence(fence)));

/** In Lectern any rule would start a slide, and a comment that is never closed would swallow the next ones. */
function selfContained(body: Line[]): Line[] {
  return closeFences(assignRoles(body)).flatMap((line, index, lines) => {
    if (line.role !== 'text') return line;
    if (/^ {0,3}<(!--|style\b|script\b|pre\b|textarea\b)/.test(line.text) && lines[index + 1]?.role !== 'raw') {
      if (!/-->|<\/(style|script|pre|textarea)>/.test(line.text))
        return { ...line, text: line.text.replace('<', '&lt;') };
    }
    const [, colons, name] = /^(\s*:{3,}) *\{ *\.([a-z][\w-]*)[^{}]*\}\s*$/i.exec(line.text) ?? [];
    if (name) return { ...line, text: colons + name };
    if (!isRule(line.text)) return line;
    const above = lines[index - 1];
    const paragraph = !isBlank(above) && above?.role === 'text' && !/^\s*([-*+#>|<]|\d+[.)]\s|:::)/.test(above.text);
    return paragraph && /^ *-+\s*$/.test(line.text) ? line : linesAt(line, '', '<hr>', '');
  });
}

function directive({ id, ...settings }: Slide['settings']): string {
  const quote = (value: string): string =>
    value.replace(/\s+/g, ' ').replace(/["&]/g, (mark) => `&#${mark.charCodeAt(0)};`);
  const written = Object.entries({ id, ...settings }).flatMap(([key, value]) => {
    if (!value) return [];
    return value === true ? key : `${key}="${quote(value)}"`;
  });
  return written.length ? `::slide{${written.join(' ')}}` : '';
}

/** The slides as a deck in Lectern's syntax. */
export function writeDeck(slides: Slide[]): Line[] {
  const lines = slides.flatMap(({ at, settings, body, notes }, index) => {
    const content = selfContained(trimBlankLines(body));
    const hasContainers = content.some(({ text }) => containerStart.test(text) || containerEnd.test(text));
    return [
      ...linesAt(at, ...(index ? ['', '---', ''] : []), directive(settings), ''),
      ...(hasContainers ? nestContainers(content) : content),
      ...(notes.length ? nestContainers(contain('speaker', notes[0]!, notes)) : []),
    ];
  });
  return assignRoles(lines);
}
