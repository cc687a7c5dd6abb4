// Takes the names that wrapper.ts adds out of a text that people read.

/** A line that only points into Lectern's code: javac's `location: class $Snippet`, or a frame of a stack trace. */
const wrapperLine = /^[ \t]*(?:location: (?:class|interface) (?:[\w.]+\.)?\$Snippet\w*|at \$lectern\..*)(?:\n|$)/gm;
/** ` in method $run()` or ` in class $Snippet`. */
const inWrapper = / in (?:method \$run\(\)|(?:class |interface )?(?:[\w.]+\.)?\$Snippet\w*(?![\w$]|\.\w))/g;
const anonymousClass = /<anonymous [\w.]*\$Snippet[\w$]*>/g;
const runMethod = /\$Snippet\.(?:\$run|lambda\$\$run)/g;
/** The wrapper before one of the author's names, as in `$Snippet.Pot` or `$Snippet$1Pot`. */
const wrapperAsPrefix = /\$Snippet(?:\$\d*(?=\p{L})|\.(?!java\b)(?=\p{L}))/gu;
const wrapperClass = /\$Snippet\w*/g;
const replacedSuffix = /\$replaced\d+/g;
const unknownType = /(?:\$lectern\.Unknown\.)?\$Type\b/g;

/** Text without a trace of the wrapper: a message of javac or the JVM, or a printed class name. */
export function unwrap(text: string): string {
  if (!text.includes('$')) return text;
  return text
    .replace(wrapperLine, '')
    .replace(inWrapper, '')
    .replace(anonymousClass, '<anonymous class>')
    .replace(runMethod, 'Main.main')
    .replace(wrapperAsPrefix, '')
    .replace(wrapperClass, 'Main')
    .replace(replacedSuffix, '')
    .replace(unknownType, '...');
}
