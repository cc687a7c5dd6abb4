// Settings are read as they were typed, so every scalar is a string.

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** A setting's text, if it has any. */
export const textValue = (value: unknown): string | undefined =>
  typeof value === 'string' && value.trim() ? value.trim() : undefined;

/** It also takes the booleans of data that has its types. */
export const isTrue = (value: unknown): boolean =>
  value === true || /^(true|yes|y|on|1)$/i.test(textValue(value) ?? '');

export const isFalse = (value: unknown): boolean =>
  value === false || /^(false|no|n|off|0)$/i.test(textValue(value) ?? '');

/** The words of a setting that is a text or a list of texts. */
export const wordsOf = (value: unknown): string[] =>
  [value].flat().flatMap((each) => textValue(each)?.split(/[\s,]+/) ?? []);

/** The texts of a setting that is a text or a list of texts. */
export const textsOf = (value: unknown): string[] => [value].flat().flatMap((each) => textValue(each) ?? []);

/** The value at a path such as `book.title`. */
export function valueAt(path: string, settings: unknown): unknown {
  let value = settings;
  for (const key of path.split('.')) value = isRecord(value) ? value[key] : undefined;
  return value;
}

/** The entries of a list that hold settings. */
export const recordsOf = (list: unknown): Record<string, unknown>[] =>
  Array.isArray(list) ? list.filter(isRecord) : [];
