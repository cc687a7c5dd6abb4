// What the finder's two modes, jump and search, have in common.
export interface Hit {
  slide: HTMLElement;
  step?: number;
  /** The text before the match, the match, and the text after it. */
  excerpt?: [string, string, string];
}

/** Text without case or accents. It keeps its length, so that positions in it hold for the original. */
export const fold = (text: string): string =>
  text.replace(/[^ -@[-~]/g, (letter) =>
    /[가-힣]/.test(letter) ? letter : letter.normalize('NFD')[0]!.toLowerCase()[0]!,
  );
