import type { ShikiSettings } from '../model/extensions.ts';
import { grammarsFor, javaGrammar } from './grammars.ts';
import { kindOf, kindsTheme } from './kinds-theme.ts';

/** A run of text and its class, which the style sheets colour for each theme. Plain text has none. */
export type Token = [text: string, kind: string];

/** A time limit would make the result depend on the machine's load. */
export const tokenLimits = { tokenizeTimeLimit: 0, tokenizeMaxLineLength: 2000 };

/** The language that an unknown one is probably a typo for. */
export const nearLanguage = (language: string, own?: ShikiSettings): string | undefined =>
  grammarsFor(own).near(language);

/** Recent results with Shiki's own grammars, the latest last, so that an edit highlights only the code block that changed. */
export const recentTokens = new Map<string, Token[][]>();

/** Oniguruma gives up on a pattern that backtracks for too long, and JavaScript does not. */
const longLine = /^.{200}/m;

/** The tokens of each line. */
export async function highlight(code: string, language: string, own?: ShikiSettings): Promise<Token[][]> {
  if (own?.langs) return tokenise(code, language, own);
  const key = JSON.stringify([language, own?.langAlias, code]);
  const lines = recentTokens.get(key) ?? (await tokenise(code, language, own));
  recentTokens.delete(key);
  if (recentTokens.size >= 1000) recentTokens.delete(recentTokens.keys().next().value!);
  recentTokens.set(key, lines);
  return lines;
}

async function tokenise(code: string, language: string, own?: ShikiSettings): Promise<Token[][]> {
  const isPlainJava = language === 'java' && !own?.langs && !own?.langAlias?.java && !longLine.test(code);
  const grammars = isPlainJava ? javaGrammar : grammarsFor(own);
  const lang = await grammars.load(language);
  if (!lang) return code.split('\n').map((line) => [[line, '']]);
  const core = await grammars.highlighter();
  if (!core.getLoadedThemes().includes(kindsTheme.name)) core.loadThemeSync(kindsTheme);
  return core.codeToTokensBase(code, { lang, theme: kindsTheme.name, ...tokenLimits }).map((line) => {
    const tokens: Token[] = [];
    for (const { content, color } of line) {
      const [kind, last] = [kindOf(color), tokens.at(-1)];
      if (last?.[1] === kind) last[0] += content;
      else tokens.push([content, kind]);
    }
    return tokens;
  });
}
