export type Point = [x: number, y: number];
export type Stroke = { colour: string; path: string };

/** What one window tells the other: the strokes now on a slide, or where the laser points. */
export type InkChange = { id: string; strokes: Stroke[] } | { laser: Point | undefined };
