import { fileURLToPath } from 'node:url';

/** The script of the `lectern` command in this checkout. */
export const command = fileURLToPath(new URL('../bin/lectern.js', import.meta.url));
