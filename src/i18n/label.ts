import type english from './languages/en.ts';

/** A text, or one for each plural form of `{count}`. */
export type Label = string | ({ other: string } & Partial<Record<Intl.LDMLPluralRule, string>>);
export type LabelKey = keyof typeof english;
export type Labels = Record<LabelKey, Label>;
export type Values = Record<string, string | number>;

/** Gives the text of a label, with its values filled in. */
export type Translate<Key extends LabelKey = LabelKey> = (key: Key, values?: Values) => string;

/** Fills in a label. A `{name}` that has no value stays, so that the caller can put an element in its place. */
export function formatLabel(label: Label, lang: string, values: Values = {}): string {
  const text =
    typeof label === 'string' ? label : (label[new Intl.PluralRules(lang).select(Number(values.count))] ?? label.other);
  return text.replace(/\{(\w+)\}/g, (written, name: string) => String(values[name] ?? written));
}
