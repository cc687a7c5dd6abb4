// Makes the editor's lines look like those of the proved code: the same class, marks and numbers.
import type { Extension, Text } from '@codemirror/state';
import { Decoration, type DecorationSet, EditorView } from '@codemirror/view';

/** `focused` is not among them: it dims the other lines, and an editor shows all alike. */
const keptMarks = ['highlighted', 'inserted', 'error', 'warning'];

/** The lines of a proved block, beside the lines of its whole source. */
export interface ProvedLines {
  /** How many lines of the source come before the block. It is 0, unless the block is cut over several slides. */
  offset: number;
  /** Whether the block shows only a part of the source. */
  isPart: boolean;
  /** Each line of the source, with the classes of its marks and the number of its first callout. */
  lines: { text: string; marks: string[]; callout?: string }[];
}

export function readProvedLines(provedCode: HTMLElement, source: string): ProvedLines {
  const shown = [...provedCode.querySelectorAll('.line:not(.deleted)')];
  const texts = source.split('\n');
  const startsAt = (start: number): boolean => shown.every((line, index) => line.textContent === texts[start + index]);
  const offset = [...texts.keys()].find(startsAt) ?? 0;
  const lines = texts.map((text, index) => {
    const line = shown[index - offset];
    const callout = line?.querySelector<HTMLElement>('.code-mark')?.dataset.callout;
    return { text, marks: keptMarks.filter((mark) => line?.classList.contains(mark)), callout };
  });
  return { offset, isPart: shown.length > 0 && shown.length < texts.length, lines };
}

/** `firstNumber` is the number of the first line, if the lines have numbers. */
export function linesLike(proved: ProvedLines, firstNumber: number | undefined): Extension {
  return EditorView.decorations.compute(['doc'], ({ doc }) => decorateLines(doc, proved, firstNumber));
}

function decorateLines(text: Text, proved: ProvedLines, firstNumber: number | undefined): DecorationSet {
  const unmatched = [...proved.lines];
  const decorations = [];
  for (let index = 0; index < text.lines; index++) {
    const line = text.line(index + 1);
    // A line keeps its marks for as long as it keeps its text, wherever it moves.
    const match = unmatched.findIndex((each) => each.text === line.text);
    const kept = match < 0 ? undefined : unmatched.splice(match, 1)[0];
    const marks = kept?.marks ?? [];
    const attributes: Record<string, string> = { class: ['line', ...marks].join(' ') };
    if (kept?.callout) attributes['data-callout'] = kept.callout;
    // Lines far out of sight are not drawn, so the counter cannot count them.
    if (firstNumber !== undefined) {
      const digits = String(firstNumber + text.lines - 1).length;
      attributes.style = `counter-set:line ${firstNumber + index - 1};--digits:${digits}`;
    }
    decorations.push(Decoration.line({ attributes }).range(line.from));
  }
  return Decoration.set(decorations);
}
