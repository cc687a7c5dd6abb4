// Indents new lines. There is no Java parser here, so it goes by the line above.
import { indentService, indentUnit } from '@codemirror/language';
import { EditorState, type Extension } from '@codemirror/state';

/** Indents as the source does. */
export function indentLike(source: string): Extension {
  return [
    indentUnit.of(unitOf(source)),
    EditorState.languageData.of(() => [{ commentTokens: { line: '//' }, indentOnInput: /^\s*\}$/ }]),
    indentService.of((context, position) => {
      const line = context.lineAt(position, 1);
      const above = context.lineAt(Math.max(0, line.from === position ? position : line.from - 1), -1);
      let columns = context.lineIndent(above.from, -1);
      if (above.text.trimEnd().endsWith('{')) columns += context.unit;
      if (context.textAfterPos(line.from, 1).trimStart().startsWith('}')) columns -= context.unit;
      return Math.max(0, columns);
    }),
  ];
}

function unitOf(source: string): string {
  const indents = source.match(/^[ \t]+(?=[^\s*])/gm) ?? [];
  if (indents.some((indent) => indent.startsWith('\t'))) return '\t';
  return indents.some((indent) => indent.length === 2) ? '  ' : '    ';
}
