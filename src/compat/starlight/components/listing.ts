import { parseFenceOptions } from '../../../code/fence-options.ts';
import { makeListing } from '../../../code/listing.ts';
import { renderListing } from '../../../code/render-listing.ts';
import { wordsFor } from '../../../i18n/words.ts';

/** Code that a component has, as a code block like those of fences. */
export async function listingHtml(code: string, language: string, title?: string): Promise<string> {
  const location = { file: '', line: 1, column: 1 };
  const lines = code
    .trimEnd()
    .split('\n')
    .map((text) => ({ text, location, marks: [] }));
  return renderListing(await makeListing(lines, { ...parseFenceOptions(language), title }, wordsFor('en').t), 'page');
}
