// TraceJVM gives only the text, the line and the column of javac's errors. This works out the rest.
import { startOfLine } from '../../java/program/lines.ts';
import type { Diagnostic, SourceFile } from '../../java/tools/compiler.ts';

export interface EngineDiagnostic {
  severity: string;
  fileName?: string | null;
  lineNumber?: number;
  columnNumber?: number;
  message: string;
}

/** The codes that a repair or a piece of advice depends on, and the messages that have them. */
const codes = {
  'cant.resolve': /^cannot find symbol/,
  'doesnt.exist': /^package \S+ does not exist/,
  'ref.ambiguous': /^reference to \S+ is ambiguous/,
  'non-static.cant.be.ref': /^non-static .* cannot be referenced/,
  'premature.eof': /^reached end of file/,
};

const ofParser = /^(?:illegal (?:start|character)|unclosed|not a statement|reached end of file)|^[^\n:]* expected$/;
/** The `java.util.` of `java.util.List`. The javac command leaves it out. */
const packagePrefix = /\bjava\.(?:[a-z]+\.)+(?=[A-Z])/g;
const tabWidth = 8;

export function toDiagnostic(error: EngineDiagnostic, files: SourceFile[]): Diagnostic {
  const qualified = error.message;
  const file = files.findIndex(({ name }) => `/${error.fileName}`.endsWith(`/${name}`));
  const [code = 'other'] = Object.entries(codes).find(([, pattern]) => pattern.test(qualified)) ?? [];
  return {
    file,
    position: offsetIn(files[file]?.text ?? '', error.lineNumber ?? 1, error.columnNumber ?? 1),
    syntax: ofParser.test(qualified),
    code: `compiler.err.${code}`,
    message: qualified.replace(packagePrefix, ''),
    qualified,
    members: [],
  };
}

/** javac counts columns from 1, and a tab up to the next tab stop. */
function offsetIn(text: string, line: number, column: number): number {
  let offset = startOfLine(text, line);
  for (let width = 0; width < column - 1 && offset < text.length; offset++) {
    width += text[offset] === '\t' ? tabWidth - (width % tabWidth) : 1;
  }
  return offset;
}
