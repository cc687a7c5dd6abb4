import { existsSync } from 'node:fs';
import { isAbsolute, resolve } from 'node:path';
import { z } from 'zod';

/** reveal.js's options, as data that a page can carry. */
export type RevealOptions = Record<string, z.core.util.JSONType>;

const isData = (value: unknown): value is RevealOptions[string] => z.json().safeParse(value).success;

export const revealOptionsSchema = z
  .record(
    z.string(),
    z.custom<RevealOptions[string]>(
      isData,
      'must be plain data.\nSet a function from a plugin, with deck.configure().',
    ),
    'must be an object.\nWrite it like { transition: "fade" }.',
  )
  .refine((options) => !('plugins' in options), {
    path: ['plugins'],
    error: 'is not passed to reveal.js.\nList their modules in reveal.plugins.',
  })
  .default({});

/** A file's path is made absolute. A package's name stays as it is, for the bundler to find. */
export const revealPluginSchema = (root: string): z.ZodType<string, string> =>
  z
    .string('must be the name of a module.\nWrite its path in quotes, like "./plugin.js".')
    .transform((name) => (name.startsWith('.') || existsSync(resolve(root, name)) ? resolve(root, name) : name))
    .refine(
      (name) => !isAbsolute(name) || existsSync(name),
      'is a path that does not exist.\nWrite it relative to the folder of this file.',
    );

/** Options that move a deck by themselves, or change its order, its steps or its size. */
const unsteadyOptions = new Set(
  `autoSlide loop shuffle fragments navigationMode view scrollActivationWidth embedded disableLayout
  width height margin minScale maxScale controls transition backgroundTransition showNotes`.split(/\s+/),
);

/** The options for a command that walks through the slides, to measure them or to take their pictures. */
export const steadyOptions = (options: RevealOptions): RevealOptions =>
  Object.fromEntries(Object.entries(options).filter(([name]) => !unsteadyOptions.has(name)));
