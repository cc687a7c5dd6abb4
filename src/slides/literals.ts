// Finds the strings and comments of code without knowing its language. Most languages write them alike.

/** A string or a comment, by its offsets in the code. */
interface Literal {
  start: number;
  end: number;
  isString: boolean;
}

const comments = [
  /(?<![\w/*.])\/\*[^]*?(?:\*\/|$)/,
  /<!--[^]*?(?:-->|$)/,
  // Not the slashes of a URL.
  /(?<!:)\/\/.*/,
  /(?<!\S)(?:#|--) .*/,
];

const strings = [
  /"""[^]*?"""/,
  /'''[^]*?'''/,
  /"(?:\\.|[^"\\\n])*"/,
  // Not an apostrophe, nor a lifetime of Rust.
  /(?<![\w&<])[a-z]?'(?:\\.|[^'\\\n])*'(?!\w)/,
  /`[^`]*`/,
  // A here document.
  /<<[-~]?['"]?(?<word>[A-Z]+)\b[^]*?\n\s*\k<word>\b/,
];

const anyOf = (patterns: RegExp[]): string => patterns.map(({ source }) => source).join('|');
const literal = new RegExp(`(?<comment>${anyOf(comments)})|${anyOf(strings)}`, 'g');

export function findLiterals(code: string): Literal[] {
  return [...code.matchAll(literal)].map((match) => ({
    start: match.index,
    end: match.index + match[0].length,
    isString: match.groups?.comment === undefined,
  }));
}
