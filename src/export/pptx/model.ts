// A slide as the browser reads it and PowerPoint gets it. Lengths are pixels of a slide that is 720 high.

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface Colour {
  /** Six hex digits. */
  hex: string;
  alpha: number;
}

export interface Run {
  /** A lone newline is a line break. */
  text: string;
  font: 'text' | 'heading' | 'code';
  size: number;
  colour: Colour;
  highlight?: Colour;
  bold: boolean;
  italic: boolean;
  underline: boolean;
  strike: boolean;
  capitals: boolean;
  shift?: 'up' | 'down';
  /** An address, or `#lectern-slide-N`. */
  link?: string;
}

export interface Paragraph {
  runs: Run[];
  /** Its lines, without the bullet. */
  box: Box;
  size: number;
  lineHeight: number;
  align: 'l' | 'ctr' | 'r' | 'just';
  rtl: boolean;
  /** How many lists deep, from 0. */
  level: number;
  /** How far its bullet stands out, or how far its later lines stand in. */
  hang: number;
  bullet?: { style: string; number: number; colour: Colour };
}

export interface Line {
  width: number;
  colour: Colour;
  dashed: boolean;
}

export interface Cell {
  paragraphs: Paragraph[];
  columns: number;
  rows: number;
  /** Left, right, top and bottom, as are the borders. */
  padding: number[];
  borders: (Line | undefined)[];
  fill?: Colour;
  anchor: 't' | 'ctr' | 'b';
}

export interface Text {
  kind: 'text';
  role: 'title' | 'body' | 'code' | 'aside' | 'number';
  paragraphs: Paragraph[];
}

export interface Picture {
  kind: 'picture';
  box: Box;
  /** What to pass to `isolate` to have it show alone. */
  key: number;
  description: string;
  link?: string;
}

export interface Panel {
  kind: 'panel';
  box: Box;
  fill?: Colour;
  outline?: Line;
  radius: number;
}

export interface Rule {
  kind: 'rule';
  box: Box;
  line: Line;
}

export interface Table {
  kind: 'table';
  box: Box;
  widths: number[];
  hasHeader: boolean;
  /** A cell that another one spans says from which side. */
  rows: { height: number; cells: (Cell | 'left' | 'above' | 'both')[] }[];
}

export type Shape = Text | Picture | Panel | Rule | Table;

export interface Slide {
  /** `lectern-slide-N`, on the first state of a slide. */
  id: string;
  colour: Colour;
  backdrop?: Picture;
  shapes: Shape[];
  notes: Paragraph[];
  /** The theme's colours. */
  palette: Record<'ink' | 'paper' | 'soft' | 'panel' | 'accent' | 'note' | 'tip' | 'caution' | 'danger', Colour>;
}
