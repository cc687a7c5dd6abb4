import pixelmatch from 'pixelmatch';
import { PNG } from 'pngjs';
import type { Box } from './model.ts';

/** Differences that are less than a cell apart become one mark. */
const cell = { width: 16, height: 6 };

/** Boxes around the places where two PNG pictures differ, within the area that both have. */
export function markDifferences(before: Buffer, after: Buffer): Box[] {
  if (before.equals(after)) return [];
  const pictures = [before, after].map((bytes) => PNG.sync.read(bytes));
  const width = Math.min(...pictures.map((each) => each.width));
  const height = Math.min(...pictures.map((each) => each.height));
  const [first, second] = pictures.map((picture) => {
    const cropped = new PNG({ width, height });
    PNG.bitblt(picture, cropped, 0, 0, width, height);
    return cropped.data;
  });
  const mask = new Uint8Array(width * height * 4);
  pixelmatch(first!, second!, mask, width, height, { diffMask: true, threshold: 0.03 });

  const columns = Math.ceil(width / cell.width) + 4;
  const cells = new Set<number>();
  for (let pixel = 0; pixel < width * height; pixel++)
    if (mask[pixel * 4 + 3])
      cells.add(Math.floor(pixel / width / cell.height) * columns + Math.floor((pixel % width) / cell.width));

  const boxes: Box[] = [];
  for (const start of cells) {
    const group = [start];
    cells.delete(start);
    for (const member of group)
      for (let down = -2; down <= 2; down++)
        for (let across = -2; across <= 2; across++)
          if (cells.delete(member + down * columns + across)) group.push(member + down * columns + across);
    const [xs, ys] = [group.map((each) => each % columns), group.map((each) => Math.floor(each / columns))];
    const least = (values: number[]): number => values.reduce((a, b) => Math.min(a, b));
    const most = (values: number[]): number => values.reduce((a, b) => Math.max(a, b));
    boxes.push({
      x: least(xs) * cell.width,
      y: least(ys) * cell.height,
      width: (most(xs) - least(xs) + 1) * cell.width,
      height: (most(ys) - least(ys) + 1) * cell.height,
    });
  }
  const tallest = Math.max(...pictures.map((each) => each.height));
  return tallest > height ? [...boxes, { x: 0, y: height, width, height: tallest - height }] : boxes;
}
