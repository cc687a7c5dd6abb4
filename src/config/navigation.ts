import { z } from 'zod';

/** A text, or one for each language, like `{ en: 'Guides', de: 'Anleitungen' }`. */
export type LabelOption = string | Record<string, string>;

/** An entry of the `sidebar` option. A text is a document's path in the content folder, without its extension. */
export type SidebarOption =
  | string
  | { label: LabelOption; link: string }
  | { label: LabelOption; items: SidebarOption[]; collapsed?: boolean }
  | { label: LabelOption; folder: string; collapsed?: boolean };

// A message continues a sentence that begins with the key, and its second line is the fix.

const text = z.string('must be text.\nPut it in quotes.').trim().min(1, 'is empty.\nWrite some text.');
const forms = "Write 'guide/start', { label, link }, { label, items, collapsed } or { label, folder, collapsed }.";

/** Matches `en` and `pt-BR`. */
export const languageCode = /^[a-z]{2,3}(-[a-z\d]{2,8})*$/i;

/** A label that is a text, or that has one for each language. */
export function labelSchema(plain: z.ZodType<string>): z.ZodType<LabelOption> {
  const fix = "Write it like 'Guides', or like { en: 'Guides', de: 'Anleitungen' }.";
  const byLanguage = z
    .record(z.string().regex(languageCode), text, `must be text, or have a language code for each key.\n${fix}`)
    .refine((labels) => Object.keys(labels).length > 0, `is empty.\n${fix}`);
  return z.unknown().transform((value, context): LabelOption => {
    const { data, error } = (typeof value === 'object' ? byLanguage : plain).safeParse(value);
    for (const issue of error?.issues ?? []) context.addIssue({ ...issue });
    return data ?? '';
  });
}

const describedEntry = z
  .strictObject(
    {
      label: labelSchema(text),
      link: text.optional(),
      folder: text.optional(),
      get items() {
        return sidebarSchema.optional();
      },
      collapsed: z.boolean('must be true or false.\nWrite it without quotes.').optional(),
    },
    `is not part of a sidebar entry.\n${forms}`,
  )
  .refine(
    ({ link, folder, items }) => [link, folder, items].filter(Boolean).length === 1,
    `needs exactly one of link, items and folder.\n${forms}`,
  );

// A union would report only that neither form fits, and not what is wrong inside a group.
const entry = z.unknown().transform((value, context): SidebarOption => {
  const { data, error } = (typeof value === 'string' ? text : describedEntry).safeParse(value);
  for (const issue of error?.issues ?? []) context.addIssue({ ...issue });
  return data as SidebarOption;
});

export const sidebarSchema: z.ZodType<SidebarOption[]> = z.array(entry, `must be a list.\n${forms}`);

export const localesSchema = z
  .record(z.string(), text, "must give the name of each language.\nWrite it like { en: 'English', de: 'Deutsch' }.")
  .superRefine((locales, context) => {
    for (const key of Object.keys(locales).filter((each) => !languageCode.test(each)))
      context.addIssue({ code: 'custom', path: [key], message: 'is not a language code.\nWrite it like en or pt-BR.' });
  });

/** `./v1/` as `v1`, and `.` as the empty text. */
const folder = text
  .transform((value) => value.split(/[\\/]/).filter((name) => name && name !== '.'))
  .refine((names) => !names.includes('..'), 'is outside the content folder.\nUse a folder inside it.')
  .transform((names) => names.join('/'));

export const versionsSchema = z
  .record(z.string(), folder, "must give each version's folder.\nWrite it like { '2.x': '.', '1.x': 'v1' }.")
  .refine(
    (versions) => new Set(Object.values(versions)).size === Object.keys(versions).length,
    'lists a folder twice.\nGive each version its own folder.',
  )
  .refine(
    (versions) =>
      Object.keys(versions).length < 2 || !Object.keys(versions).some((label) => /^(0|[1-9]\d*)$/.test(label)),
    "has a whole number as a label, and JavaScript changes the order of such keys.\nWrite 'v2' or '2.x'.",
  );
