import { readFileSync } from 'node:fs';
import {
  createHighlighterCore,
  type HighlighterCore,
  type LanguageRegistration,
  normalizeGetter,
  type RegexEngine,
} from 'shiki/core';
import { bundledLanguages } from 'shiki/langs';
import type { ShikiSettings } from '../model/extensions.ts';
import { nearMatch } from '../problems/near-match.ts';

const plain = /^(|text|txt|plain|plaintext|ansi|none|nohighlight|output|trace|mermaid|dot|tree|ascii)$/;
const aliases = new Map(
  Object.entries({
    gradle: 'groovy',
    jshell: 'java',
    'shell-session': 'console',
    env: 'dotenv',
    svg: 'xml',
    golang: 'go',
    jinja2: 'jinja',
    python3: 'python',
    pycon: 'python',
    cfg: 'ini',
  }),
);
const common = 'java javascript typescript json yaml xml html css bash shell python kotlin groovy sql output'.split(
  ' ',
);

const isBundled = (name: string): name is keyof typeof bundledLanguages => Object.hasOwn(bundledLanguages, name);

/** The engine that the grammars were written for. Its file loads sooner than Shiki's copy in base64. */
async function oniguruma(): Promise<RegexEngine> {
  const { createOnigurumaEngine } = await import('shiki/engine/oniguruma');
  const code = readFileSync(new URL(import.meta.resolve('shiki/onig.wasm')));
  return createOnigurumaEngine({ instantiator: (imports) => WebAssembly.instantiate(code, imports) });
}

const nativeRegExps = async (): Promise<RegexEngine> =>
  (await import('shiki/engine/javascript')).createJavaScriptRegexEngine();

/** A Shiki highlighter that loads each grammar when a fence first asks for it. */
export class Grammars {
  /** The site's own grammars, by each of their names in lower case, once the highlighter has started. */
  private readonly own = new Map<string, string>();
  private readonly loaded = new Map<string, Promise<void>>();
  private readonly aliases = new Map(aliases);
  private readonly settings: ShikiSettings;
  private readonly engine: () => Promise<RegexEngine>;
  private core?: Promise<HighlighterCore>;

  constructor(settings: ShikiSettings, engine = oniguruma) {
    this.engine = engine;
    this.settings = settings;
    for (const [alias, name] of Object.entries(settings.langAlias ?? {}))
      this.aliases.set(alias.toLowerCase(), name.toLowerCase());
  }

  /** Loads the grammar of a fence's language, and gives Shiki's name for it. Plain text has none. */
  async load(language: string): Promise<string | undefined> {
    if (this.settings.langs) await this.highlighter();
    const name = this.aliases.get(language) ?? language;
    if (this.own.has(name)) return this.own.get(name);
    if (plain.test(name) || !isBundled(name)) return undefined;
    const core = await this.highlighter();
    if (!this.loaded.has(name)) this.loaded.set(name, core.loadLanguage(bundledLanguages[name]));
    await this.loaded.get(name);
    return name;
  }

  highlighter(): Promise<HighlighterCore> {
    return (this.core ??= this.start());
  }

  /** The language that an unknown one is probably a typo for. It follows `load`. */
  near(language: string): string | undefined {
    const isKnown = plain.test(language) || this.aliases.has(language) || this.own.has(language) || isBundled(language);
    if (isKnown || language.length < 3) return undefined;
    const longer = Object.keys(bundledLanguages).filter((name) => name.length > 3);
    return nearMatch(language, [...common, 'mermaid', 'trace', ...this.own.keys(), ...longer]);
  }

  private async start(): Promise<HighlighterCore> {
    // A language that is only named is one of Shiki's, and loads on demand like the others.
    const inputs = this.settings.langs?.filter((input) => typeof input !== 'string') ?? [];
    const lists = await Promise.all(
      inputs.map((input) => normalizeGetter<LanguageRegistration | LanguageRegistration[]>(input)),
    );
    const own = lists.flat();
    for (const { name, aliases = [] } of own)
      for (const each of [name, ...aliases]) this.own.set(each.toLowerCase(), name);
    const embedded = own.flatMap(({ embeddedLangs = [] }) => embeddedLangs).filter(isBundled);
    return createHighlighterCore({
      langs: [...embedded.map((name) => bundledLanguages[name]), ...own],
      engine: this.engine(),
    });
  }
}

/**
 * For Java alone. JavaScript's own regular expressions find the same tokens in a quarter of the time. Other grammars
 * may differ there, or take long to translate.
 */
export const javaGrammar = new Grammars({}, nativeRegExps);

const noSettings: ShikiSettings = {};
const bySettings = new WeakMap<ShikiSettings, Grammars>();

export function grammarsFor(settings = noSettings): Grammars {
  const grammars = bySettings.get(settings) ?? new Grammars(settings);
  bySettings.set(settings, grammars);
  return grammars;
}
