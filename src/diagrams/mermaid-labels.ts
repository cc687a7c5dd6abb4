// Protects the few kinds of label that Mermaid would garble in silence. Every line keeps its number.
import { hide, icon } from './lenient/statements.ts';

/** The `#` in `List#add`, which would start a comment. That of `#35;` starts a character's code. */
const hashInLabel = /(?<=:.*)#(?!\w+;)/g;
/** Captures an ER relation up to its colon, and a label of several words without quotes. */
const relationWithWords = /^(.*[|}o](?:--|\.\.)[|{o][^:"]*:\s*)([^\s"]+(?: +[^\s"]+)+)\s*$/;
const typeStart = /^\w~[\w?]$/;

export function protectLabels(source: string, kind: string): string {
  // A label must not become empty.
  const withoutIcons = source.replace(icon, '\u200b');
  const lines = withoutIcons.split('\n').map((line) => {
    if (line.includes('%%')) return line;
    if (kind === 'sequence' && /^\s*note|->|-[x)]/i.test(line)) return line.replace(hashInLabel, '#35;');
    if (kind === 'er') return line.replace(relationWithWords, '$1"$2"');
    if (kind.startsWith('class')) return protectGenerics(line);
    return line;
  });
  return lines.join('\n');
}

/** Mermaid pairs the tildes of `Map~K, List~V~~` wrongly, so it is shown only the outer two, and no comma. */
function protectGenerics(line: string): string {
  let depth = 0;
  return line.replace(/[~,]/g, (character, index: number) => {
    if (character === ',') return depth > 0 ? hide(',', /,/) : ',';
    if (typeStart.test(line.substring(index - 1, index + 2))) {
      depth++;
      return depth > 1 ? hide('<', /</) : '~';
    }
    depth = Math.max(0, depth - 1);
    return depth > 0 ? hide('>', />/) : '~';
  });
}
