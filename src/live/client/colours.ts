// Colours the code in the editor. It uses Shiki with the grammar and the themes of the build, so the colours are the same.
import { type Range, StateField, type Text } from '@codemirror/state';
import { Decoration, type DecorationSet, EditorView } from '@codemirror/view';
import { createHighlighterCoreSync, getTokenStyleObject, stringifyTokenStyle, type ThemedToken } from 'shiki/core';
import { createJavaScriptRegexEngine } from 'shiki/engine/javascript';
import java from 'shiki/langs/java.mjs';
import { kindOf, kindsTheme } from '../../code/kinds-theme.ts';
import type { OwnColours } from '../../model/live-page.ts';

/** All the text is coloured again at each key. Beyond this many characters that would be felt, so the rest stays plain. */
const mostCharacters = 12_000;
/** The grammar's patterns may take very long on a line that is very long. */
const limits = { tokenizeMaxLineLength: 300, tokenizeTimeLimit: 0 };

/** The extension that colours an editor. `address` is that of the site's own colours, if it has any. */
export async function loadColours(address: string | undefined): Promise<StateField<DecorationSet>> {
  const own = address ? ((await (await fetch(address)).json()) as OwnColours) : undefined;
  const { themes, options } = own ?? { themes: [kindsTheme], options: { theme: kindsTheme.name } };
  const highlighter = createHighlighterCoreSync({ themes, langs: [java], engine: createJavaScriptRegexEngine() });
  const markOf = own ? styleMark : kindMark;

  const colour = (text: Text): DecorationSet => {
    const { tokens } = highlighter.codeToTokens(text.sliceString(0, mostCharacters), {
      lang: 'java',
      ...options,
      ...limits,
    });
    const marks: Range<Decoration>[] = [];
    for (const token of tokens.flat()) {
      const mark = token.content ? markOf(token) : undefined;
      if (mark) marks.push(mark.range(token.offset, token.offset + token.content.length));
    }
    return Decoration.set(marks);
  };
  return StateField.define({
    create: (state) => colour(state.doc),
    update: (marks, change) => (change.docChanged ? colour(change.newDoc) : marks),
    provide: (field) => EditorView.decorations.from(field),
  });
}

/** The class that Lectern's style sheets colour. */
function kindMark(token: ThemedToken): Decoration | undefined {
  const kind = kindOf(token.color);
  return kind ? Decoration.mark({ class: kind }) : undefined;
}

/** The style that Shiki writes for a site's own theme. */
function styleMark(token: ThemedToken): Decoration {
  const style = stringifyTokenStyle(token.htmlStyle ?? getTokenStyleObject(token));
  return Decoration.mark({ attributes: { style } });
}
