import { z } from 'zod';
import type { LabelKey } from '../i18n/label.ts';
import english from '../i18n/languages/en.ts';
import type { OwnLabels } from '../i18n/words.ts';
import { nearMatch } from '../problems/near-match.ts';

const keys = Object.keys(english) as LabelKey[];

/** The labels that a name means: the one with that key, or all that read so in English. */
const keysNamed = (name: string): LabelKey[] => keys.filter((key) => key === name || english[key] === name);

const form = z.string().optional();
const label = z.union(
  [z.string(), z.strictObject({ zero: form, one: form, two: form, few: form, many: form, other: z.string() })],
  'must be text.\nPut it in quotes, or give plural forms like { one: "…", other: "…" }.',
);

const labels = z
  .record(z.string(), label, 'must be an object of interface words.\nWrite it like { search: "Suchen" }.')
  .transform((own, context) => {
    for (const name of Object.keys(own).filter((each) => !keysNamed(each).length)) {
      const match = nearMatch(name, keys);
      const fix = match
        ? `Did you mean "${match}"?`
        : 'Use the English text of a word as the key, like "On this page".';
      context.addIssue({ code: 'custom', path: [name], message: `is not a word of the interface.\n${fix}` });
    }
    return Object.fromEntries(Object.entries(own).flatMap(([name, text]) => keysNamed(name).map((key) => [key, text])));
  });

/** The `labels` option, with each word under its key. */
export const labelsSchema: z.ZodType<OwnLabels> = z.record(
  z.string(),
  labels,
  'must be an object with a key for each language.\nWrite it like { de: { search: "Suchen" } }.',
);
