// Checks that what a module exports is a plugin.
import { dirname, resolve } from 'node:path';
import { z } from 'zod';
import { isFile } from '../files/paths.ts';
import type { Construct, Fence } from '../plugin.ts';
import { suggest } from '../problems/near-match.ts';
import { type Description, PluginMistake } from './protocol.ts';

export interface LoadedPlugin {
  description: Description;
  constructs: Map<string, Construct>;
  fences: Map<string, Fence>;
}

// A message continues a sentence that begins with the key, and its second line is the fix.

function strict<Shape extends z.ZodRawShape>(shape: Shape, example: string): z.ZodObject<Shape, z.core.$strict> {
  return z.strictObject(shape, {
    error: (issue) => {
      if (issue.code !== 'unrecognized_keys') return `must be an object.\nWrite it like ${example}.`;
      return `is not known.\n${suggest(issue.keys[0] ?? '', Object.keys(shape))}`;
    },
  });
}

function record<Value extends z.ZodType>(key: RegExp, value: Value, example: string): z.ZodRecord<z.ZodString, Value> {
  return z.record(z.string().regex(key), value, {
    error: (issue) => {
      if (issue.code !== 'invalid_key') return `must be an object.\nWrite it like ${example}.`;
      return 'cannot be a name.\nUse letters, digits and hyphens.';
    },
  });
}

const callable = <Type>(example: string): z.ZodType<Type> =>
  z.custom<Type>((value) => typeof value === 'function', `must be a function.\nWrite it like ${example}.`);

const badName = 'cannot be the name of a directive.\nUse letters, digits and hyphens, and start with a letter.';
const noNames = "must be a list of names.\nWrite it like ['box'].";
const form = callable<Construct['page']>('({ attributes, children }) => children');
const construct = strict(
  {
    names: z.array(z.string(badName).regex(/^[a-z][\w-]*$/i, badName), noNames).min(1, noNames),
    page: form,
    slide: form.optional(),
  },
  "{ names: ['box'], page: ({ children }) => children }",
);

/** A plugin whose module lies in `folder`. */
function schemaAt(folder: string, onMissing: (file: string) => void) {
  const exists = (path: string): boolean => {
    if (isFile(path)) return true;
    onMissing(path);
    return false;
  };
  const sheet = z
    .string("must be a path.\nWrite it like './style.css'.")
    .endsWith('.css', 'must be a .css file.\nCompile it to CSS first.')
    .transform((path) => resolve(folder, path))
    .refine(
      exists,
      "is a file that does not exist.\nWrite its path relative to the plugin's module. A package must list it in its files.",
    );
  const noName = "must be text.\nName the plugin, like name: 'acme'.";
  return strict(
    {
      name: z.string(noName).trim().min(1, noName),
      constructs: z.array(construct, 'must be a list.\nPut it in square brackets.').default([]),
      fences: record(/^[\w+#.-]+$/, callable<Fence>('({ code }) => …'), '{ csv: ({ code }) => … }').default({}),
      themes: record(/^[\w-]+$/, sheet, "{ acme: './acme.css' }").default({}),
      css: z.array(sheet, 'must be a list.\nPut it in square brackets.').default([]),
    },
    "export default { name: 'acme' }",
  );
}

/** `file` is the module whose default export this is. Throws its first mistake. `onMissing` gets each absent sheet. */
export function readPlugin(exported: unknown, file: string, onMissing: (file: string) => void): LoadedPlugin {
  const { data, error } = schemaAt(dirname(file), onMissing).safeParse(exported);
  if (error) throw mistakeOf(error.issues);

  const constructs = data.constructs.flatMap((each) => each.names.map((name) => [name.toLowerCase(), each] as const));
  const fences = Object.entries(data.fences).map(([language, draw]) => [language.toLowerCase(), draw] as const);
  return {
    description: { ...data, constructs: constructs.map(([name]) => name), fences: fences.map(([name]) => name) },
    constructs: new Map(constructs),
    fences: new Map(fences),
  };
}

function mistakeOf(issues: z.core.$ZodIssue[]): PluginMistake {
  // A misspelt key is also a missing one, and the spelling is the better hint.
  const issue = issues.find(({ code }) => code === 'unrecognized_keys') ?? issues[0];
  const unknownKey = issue?.code === 'unrecognized_keys' ? issue.keys.slice(0, 1) : [];
  const keys = [...(issue?.path ?? []), ...unknownKey];
  const [message = '', fix = ''] = issue?.message.split('\n') ?? [];
  const subject = keys.length ? `its "${keys.join('.')}"` : 'its default export';
  return new PluginMistake(`${subject} ${message}`, fix);
}
