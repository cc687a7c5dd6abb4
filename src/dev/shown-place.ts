// How an editor asks `dev` where a line is shown. The extension for VS Code bundles this file.

/** The path after the base. It takes `?file=…&line=…`, and gives a `ShownPlace`, or else `{ error }`. */
export const placePath = '_lectern/dev/place';

/** The addresses that show a line of a file. */
export interface ShownPlace {
  page: string;
  /** Missing if the document has no presentation. */
  slide?: string;
}
