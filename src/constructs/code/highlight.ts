import { createHighlighterCore, type HighlighterCore } from 'shiki/core';
import { createOnigurumaEngine } from 'shiki/engine/oniguruma';
import { bundledLanguages } from 'shiki/langs';
import type { ShikiSettings } from '../../model/extensions.ts';
import { nearMatch } from '../../problems/near-match.ts';

/** A run of text and its class, which the style sheets colour for each theme. Plain text has none. */
export type Token = [text: string, kind: string];

const scopes: Record<string, string> = {
  '': 'keyword.operator, storage.modifier.import, storage.modifier.package, meta.template.expression, punctuation.separator, punctuation.bracket',
  k: 'keyword, storage, variable.language, keyword.operator.new, keyword.operator.expression, keyword.operator.instanceof, storage.type.primitive, markup.heading',
  s: 'string, markup.inserted, markup.inline.raw',
  c: 'comment, comment keyword, comment variable, comment entity, comment storage, markup.quote',
  n: 'constant, support.constant, markup.deleted',
  f: 'entity.name.function, support.function, entity.name.command, meta.diff',
  t: 'entity.name, support.class, support.type, entity.other.inherited-class, storage.type.java, storage.type.generic.java, storage.type.object.array.java',
  a: 'storage.type.annotation, punctuation.definition.annotation, meta.decorator, entity.other.attribute-name',
};
const kinds = Object.keys(scopes);

/** Each colour of this theme only names a kind, so code is highlighted once for every real theme. */
const theme = {
  name: 'kinds',
  fg: '#000000',
  bg: '#ffffff',
  settings: kinds.map((kind, index) => ({
    scope: scopes[kind]!.split(', '),
    settings: { foreground: `#00000${index}` },
  })),
};

const plain = /^(|text|txt|plain|plaintext|ansi|none|nohighlight|output|trace|mermaid|dot|tree|ascii)$/;
const aliases = new Map(
  Object.entries({
    gradle: 'groovy',
    jshell: 'java',
    'shell-session': 'console',
    env: 'dotenv',
    svg: 'xml',
    golang: 'go',
  }),
);
const common = 'java javascript typescript json yaml xml html css bash shell python kotlin groovy sql output'.split(
  ' ',
);

const grammarOf = (language: string, own?: ShikiSettings): string | undefined => {
  const name = own?.langAlias?.[language] ?? aliases.get(language) ?? language;
  return Object.hasOwn(bundledLanguages, name) && !plain.test(name) ? name : undefined;
};

/** The language that an unknown one is probably a slip for. */
export function nearLanguage(language: string, own?: ShikiSettings): string | undefined {
  if (plain.test(language) || grammarOf(language, own) || language.length < 3) return undefined;
  const longer = Object.keys(bundledLanguages).filter((name) => name.length > 3);
  return nearMatch(language, [...common, 'mermaid', 'trace', ...longer]);
}

let shiki: Promise<HighlighterCore> | undefined;
const loaded = new Map<string, Promise<void>>();
/** Recent results, so that saving a long deck highlights only the listing that changed. */
const recent = new Map<string, Token[][]>();

/** The tokens of each line. */
export async function highlight(code: string, language: string, own?: ShikiSettings): Promise<Token[][]> {
  const lang = grammarOf(language, own);
  if (!lang) return code.split('\n').map((line) => [[line, '']]);
  const key = `${lang}\n${code}`;
  if (recent.has(key)) return recent.get(key)!;
  const core = await (shiki ??= createHighlighterCore({
    themes: [theme],
    engine: createOnigurumaEngine(import('shiki/wasm')),
  }));
  if (!loaded.has(lang)) loaded.set(lang, core.loadLanguage(bundledLanguages[lang as keyof typeof bundledLanguages]));
  await loaded.get(lang);
  // A time limit would make the result depend on the machine's load.
  const settings = { lang, theme: theme.name, tokenizeTimeLimit: 0, tokenizeMaxLineLength: 2000 };
  const lines = core.codeToTokensBase(code, settings).map((line) => {
    const tokens: Token[] = [];
    for (const { content, color } of line) {
      const [kind, last] = [kinds[Number(color?.at(-1))] ?? '', tokens.at(-1)];
      if (last?.[1] === kind) last[0] += content;
      else tokens.push([content, kind]);
    }
    return tokens;
  });
  if (recent.size >= 1000) recent.delete(recent.keys().next().value!);
  recent.set(key, lines);
  return lines;
}
