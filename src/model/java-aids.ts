// What a built site keeps beside a document for its Java code blocks. A code block names the file in `data-types` or
// `data-program`, with its own key after a `#`.

/** A name in a code block, and what javac inferred for it. */
export interface TypedName {
  /** Counted from 0, without the lines that are marked as deleted. */
  line: number;
  column: number;
  name: string;
  /** Its type or signature. */
  label: string;
  /** Its Javadoc. */
  url?: string;
}

export type ListingTypes = TypedName[];
