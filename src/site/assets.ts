/** A file of the output: a copy of the author's, or bytes made from it. */
export type Asset = { file: string } | { bytes: Buffer };

/** What a social picture shows. */
export interface SocialPicture {
  title: string;
  siteName: string;
  accent: string;
  direction: 'ltr' | 'rtl';
  /** A file. */
  logo?: string;
}

export const socialSize = { width: 1200, height: 630 };

export interface Published {
  /** Its path in the output. */
  path: string;
  width?: number;
  height?: number;
  /** A narrower copy for phones, and the widths of both. */
  small?: { path: string; widths: [number, number] };
  isDark?: boolean;
  /** An SVG that states no size of its own, so that `width` and `height` only give its shape. */
  isScalable?: boolean;
}

/** What linking needs in order to give an author's file its place in the output. */
export interface Publisher {
  /** A picture is measured and optimised; a plain file is only copied. One that is `served` keeps that path. */
  publish(file: string, asPicture: boolean, served?: string): Promise<Published>;
  /** Files that name one another keep their places beside each other. The result is that of the first. */
  publishTogether(files: string[]): Promise<Published>;
}
