// Underlines javac's errors in the editor.
import { type Range, StateEffect, StateField, type Text } from '@codemirror/state';
import { Decoration, type DecorationSet, EditorView } from '@codemirror/view';
import type { LiveProblem } from '../../model/live.ts';

/** Replaces the underlines. Each of its problems has a range in the editor's text. */
export const showProblems = StateEffect.define<LiveProblem[]>();

/** An underline moves with its text, and goes when that text is changed. */
export const underlines = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(before, { changes, effects, newDoc }) {
    const shown = effects.findLast((effect) => effect.is(showProblems));
    if (shown)
      return Decoration.set(
        shown.value.flatMap((problem) => underlineOf(problem, newDoc)),
        true,
      );
    return before.update({ filter: (from, to) => !changes.touchesRange(from, to) }).map(changes);
  },
  provide: (field) => EditorView.outerDecorations.from(field),
});

function underlineOf({ severity, message, fix, range }: LiveProblem, text: Text): Range<Decoration>[] {
  if (!range) return [];
  let from = Math.min(range.from, text.length);
  let to = Math.min(range.to, text.length);
  // A missing `;` has a place but no text, so the character beside it is underlined.
  const line = text.lineAt(from);
  if (from === line.to) [from, to] = [Math.max(line.from, from - 1), from];
  else if (to <= from) to = from + 1;
  if (from === to) return [];

  const title = fix ? `${message}\n${fix}` : message;
  const mark = Decoration.mark({ class: 'live-underline', attributes: { title, 'data-severity': severity } });
  return [mark.range(from, to)];
}
