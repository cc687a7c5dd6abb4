import { jsonForScript } from '../model/escape.ts';
import { formatLabel, type Label, type LabelKey, type Labels, type Translate } from './label.ts';
import ar from './languages/ar.ts';
import de from './languages/de.ts';
import en, { reader, rehearsal, stage } from './languages/en.ts';
import es from './languages/es.ts';
import fr from './languages/fr.ts';
import ja from './languages/ja.ts';
import ko from './languages/ko.ts';
import pt from './languages/pt.ts';
import ru from './languages/ru.ts';
import zh from './languages/zh.ts';
import zhHant from './languages/zh-hant.ts';

/** A label that a language lacks is shown in English. */
export const languages: Record<string, Partial<Labels>> = { en, ar, de, es, fr, ja, ko, pt, ru, zh, 'zh-Hant': zhHant };

/** The `labels` option: a site's own words, by language. */
export type OwnLabels = Record<string, Partial<Labels>>;

/** The interface in one language. */
export interface Words {
  /** The language that the words are in: English, if there are none in the one asked for. */
  lang: string;
  labels: Labels;
  t: Translate;
}

const noLabels: OwnLabels = {};
const known = new WeakMap<OwnLabels, Map<string, Words>>();

/** The words for `pt-BR` are those for `pt-BR`, else for `pt`, else the English ones. A site's own come first. */
export function wordsFor(wanted: string, own = noLabels): Words {
  const byLanguage = known.get(own) ?? new Map<string, Words>();
  const words = byLanguage.get(wanted) ?? collectWords(wanted, own);
  known.set(own, byLanguage.set(wanted, words));
  return words;
}

/** Chinese is written in traditional characters if its code says so, and by default in Taiwan, Hong Kong and Macau. */
function isTraditionalChinese([language, ...subtags]: string[]): boolean {
  if (language !== 'zh' || subtags.includes('hans')) return false;
  return subtags.some((subtag) => ['hant', 'tw', 'hk', 'mo'].includes(subtag));
}

function collectWords(wanted: string, own: OwnLabels): Words {
  const parts = wanted.toLowerCase().split('-');
  const [language = 'en'] = parts;
  const builtInCode = isTraditionalChinese(parts) ? 'zh-Hant' : language;
  const codes = parts.map((_, index) => parts.slice(0, index + 1).join('-'));
  const find = (source: OwnLabels, code: string): Partial<Labels>[] =>
    Object.entries(source).flatMap(([name, labels]) => (name.toLowerCase() === code.toLowerCase() ? labels : []));
  const layers = [...find(languages, builtInCode), ...codes.flatMap((code) => find(own, code))];
  const lang = layers.length ? builtInCode : 'en';
  const labels = Object.assign({}, en, ...(layers.length ? layers : find(own, 'en'))) as Labels;
  return { lang, labels, t: (key, values) => formatLabel(labels[key], lang, values) };
}

const scriptGroups = { site: reader, present: stage };

/** The words that a view's scripts need, as JSON that is safe inside a `<script>`. client.ts reads it. */
export function wordsForScripts({ lang, labels }: Words, view: keyof typeof scriptGroups): string {
  const keys = Object.keys(scriptGroups[view]) as LabelKey[];
  // The script of rehearsal has Lectern's words, and lacks only those that the site has changed.
  const isChanged = (key: LabelKey): boolean => labels[key] !== (languages[lang]?.[key] ?? en[key]);
  if (view === 'present') keys.push(...(Object.keys(rehearsal) as LabelKey[]).filter(isChanged));
  const needed: Record<string, Label> = Object.fromEntries(keys.map((key) => [key, labels[key]]));
  return jsonForScript({ lang, labels: needed });
}
