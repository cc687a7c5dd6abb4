import { textValue } from '../../input/values.ts';
import type { Context } from '../../parse/context.ts';
import { type Options, placeOfOption } from './project.ts';

/** Puts a day in the place of `date: today` and its like, which Quarto fills in as it renders. */
export function fillInDate(options: Options, context: Context): void {
  const { data } = context.head;
  const date = textValue(options.date) ?? '';
  if (date === 'today' || date === 'now' || date === '`r Sys.Date()`') data.date = context.files.day();
  else if (date === 'last-modified') data.date = context.files.day(context.file);
  else if (date.startsWith('`r ')) {
    delete data.date;
    context.notSupported(placeOfOption('date', context), 'A date that R computes', 'Write the date, or "today".');
  }
}
