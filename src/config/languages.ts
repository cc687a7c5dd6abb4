import { z } from 'zod';

/** How to run a file of a language that is not built in. */
export interface LanguageCommand {
  /** The program and its arguments, in which `{file}` stands for the snippet's file. */
  command: string[];
  /** That file's extension. The default is the language's name. */
  extension?: string;
}

/** By the language of its code blocks: `true` for a language that is built in, else its command. */
export type LanguageSettings = Record<string, boolean | LanguageCommand>;

const command = z.strictObject({
  command: z.array(z.string().min(1)).min(1),
  extension: z
    .string()
    .regex(/^\.?\w[\w.+-]*$/)
    .transform((extension) => extension.replace(/^\./, ''))
    .optional(),
});

const example = "Write true, or an object like { command: ['go', 'run', '{file}'], extension: 'go' }.";
const setting = z.unknown().transform((value, context): boolean | LanguageCommand => {
  const parsed = z.union([z.boolean(), command]).safeParse(value);
  if (!parsed.success) context.addIssue(`is neither true nor a command.\n${example}`);
  return parsed.data ?? false;
});

export const languagesSchema = z
  .record(z.string(), setting, 'must be an object.\nWrite it like { python: true }.')
  .superRefine((settings, context) => {
    for (const name of Object.keys(settings)) {
      const refuse = (message: string): void => context.addIssue({ code: 'custom', path: [name], message });
      if (name === 'java') refuse('is not needed, as Java is always checked.\nIts settings are in the option "java".');
      else if (!/^[a-z][a-z\d+#_-]*$/.test(name))
        refuse('cannot be the language of a code block.\nWrite it in lower case, like python.');
    }
  })
  .default({});
