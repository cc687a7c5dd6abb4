import type { DocsSigns } from '../shared/docs/tool.ts';
import { bookConfig, bookFolder } from './find-site.ts';

export const mdBookSigns: DocsSigns = {
  name: 'mdBook',
  isSite: (context) => Boolean(bookFolder(context)),
  marks: [/hidelines=|rust,|java,(ignore|compile_fail)/],
  // A book's config hides lines of code even where only a part of the book is built.
  mayApply: (text, context) => /```|~~~/.test(text) && Boolean(bookConfig(context)),
  load: async () => (await import('./syntax.ts')).mdBook,
};
