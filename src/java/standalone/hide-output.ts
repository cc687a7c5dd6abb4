// A snippet's program also runs earlier code, but the page shows only what the snippet itself prints.
import type { Part } from '../program/parts.ts';

/** Earlier code may keep `System.out` for later, so the stream that hides its output passes on what comes afterwards. */
export const outputSwitch = `static final java.io.PrintStream REAL_OUT = System.out;

/** Hides what earlier examples print, until showOutput() is called. */
static void hideOutput() {
    System.setOut(new java.io.PrintStream(new java.io.FilterOutputStream(REAL_OUT) {
        @Override
        public void write(int b) {
            if (System.out == REAL_OUT) REAL_OUT.write(b);
        }
    }, true));
}

static void showOutput() {
    System.setOut(REAL_OUT);
}`;

/** Whether running some parts may print, by themselves or through the `declarations` that they name. */
export function mayPrint(parts: Part[], declarations: Part[]): boolean {
  const reached = new Set(parts);
  for (const part of reached) {
    if (part.tokens.some(({ text }) => text === 'out' || text === 'IO')) return true;
    const words = new Set(part.tokens.map(({ text }) => text));
    for (const other of declarations) if (other.names.some((name) => words.has(name))) reached.add(other);
  }
  return false;
}

export const hiddenStatements = (statements: string[]): string[] => ['hideOutput();', ...statements, 'showOutput();'];

/** A field or an initializer, with blocks around it that run at the same time as it does. */
export function hiddenMember(text: string, isStatic: boolean): string {
  const block = isStatic ? 'static {' : '{';
  return `${block} hideOutput(); }\n${text}\n${block} showOutput(); }`;
}
