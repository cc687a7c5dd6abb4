import { type Content, div } from '../model/tree.ts';

/** Contents that take one another's place, a step each. */
export function layers(kind: string, contents: Content[][]): Content {
  return div(
    `layers ${kind}`,
    contents.map((content, index) => div(index ? 'layer fragment custom' : 'layer', content)),
  );
}
