import { basename, dirname } from 'node:path';
import { columnsOf } from '../code/columns.ts';

/** `my-talk` as `My talk`. A number in front only sets the order. */
export function titleOfName(name: string): string {
  const words =
    name
      .replace(/^\d{1,3}[-_. ]+(?=\D)/, '')
      .replace(/[-_]+/g, ' ')
      .trim() || name;
  return words.charAt(0).toUpperCase() + words.slice(1);
}

export function titleOfFile(file: string): string {
  const name = basename(file).replace(/\.\w+$/, '');
  return /^(index|readme)$/i.test(name) ? basename(dirname(file)) || name : name;
}

/** Whether a title needs smaller type. */
export const isLong = (title: string): boolean => columnsOf(title) > 48;
