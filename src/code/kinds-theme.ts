// Sorts the tokens of code into kinds. The build and the editor in the browser both use it, so their colours agree.
import { normalizeTheme } from 'shiki/core';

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
export const kindsTheme = normalizeTheme({
  name: 'kinds',
  fg: '#000000',
  bg: '#ffffff',
  settings: kinds.map((kind, index) => ({
    scope: scopes[kind]!.split(', '),
    settings: { foreground: `#00000${index}` },
  })),
});

export const kindOf = (colour: string | undefined): string => kinds[Number(colour?.at(-1))] ?? '';
