/** What the front matter says of a talk, beside its authors and its date. */
export interface Talk {
  event?: string;
  /** In seconds. */
  duration?: number;
  /** Where a link to the recording leads: a web address, or the anchor of the player on the page. */
  recording?: string;
  /** Whether a build writes its PDF. Without it, the config decides. */
  download?: boolean;
}

/** The id of the recording's player on the page. */
export const recordingId = 'lectern-recording';

/** A still copy of a deck's first slide. Its HTML has the same placeholders for URLs as the document's. */
export interface CoverSlide {
  /** The style sheets that the deck brings along. */
  styles: string;
  /** What reveal.js would put behind the slide. */
  backdrop: string;
  slide: string;
  /** The colour of the backdrop, as the author wrote it. */
  colour?: string;
}
