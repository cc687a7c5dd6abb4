import { javascript } from './javascript.ts';
import type { Language } from './language.ts';
import { python } from './python.ts';
import { shell } from './shell.ts';
import { typescript } from './typescript.ts';

/** The languages that a config can turn on with `true`. */
export const languages: Language[] = [javascript, typescript, python, shell];
