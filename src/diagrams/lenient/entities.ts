import { rewriteModel } from './models.ts';
import { labelOf, type Statement } from './statements.ts';

const ignoredLine = /^(direction|class)\s/;
/** `POT ||--o{ CUP : fills` */
const relationLine = /^("[^"]+"|\S+?)\s*([|}][|o](?:--|\.\.)[|o][|{])\s*("[^"]+"|[^\s:]+)\s*:(.*)$/;
/** `POT["A pot"] {` */
const entityLine = /^("[^"]+"|[^\s[{]+)\s*(?:\[.*\])?\s*(\{)?$/;

/** Writes an entity-relationship diagram in the spelling that Mermaid reads. */
export function rewriteEntities([, ...statements]: Statement[]): string[] {
  return rewriteModel('erDiagram', statements, (text, inside) => {
    if (inside) return text.includes(' ') ? [text] : undefined;
    if (ignoredLine.test(text)) return [];
    return readRelation(text) ?? readEntity(text);
  });
}

function readRelation(text: string): string[] | undefined {
  const [, from, link, to, label = ''] = relationLine.exec(text) ?? [];
  if (!from || !to) return undefined;
  return [`${asOneWord(from)} ${link} ${asOneWord(to)} : "${labelOf(label)}"`];
}

function readEntity(text: string): string[] | undefined {
  const [, name, openingBrace] = entityLine.exec(text) ?? [];
  if (!name) return undefined;
  const start = `${asOneWord(name)} {`;
  return openingBrace ? [start] : [start, '}'];
}

/** A name in quotes. */
function asOneWord(name: string): string {
  return `"${name.replaceAll('"', '')}"`;
}
