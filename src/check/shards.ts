// Divides the documents among the runs of `check --shard`.
import { sum } from '../model/sum.ts';
import { UsageError } from '../problems/problem.ts';
import type { Document } from '../site/model.ts';

/** Part `number` of `count`, counted from 1. */
export interface Shard {
  number: number;
  count: number;
}

export function parseShard(text = '1/1'): Shard {
  const [, number = 0, count = 0] = (/^(\d{1,4})\/(\d{1,4})$/.exec(text) ?? []).map(Number);
  if (number < 1 || number > count)
    throw new UsageError(`"${text}" is not a shard. Write K/N, like 2/4, with K from 1 to N.`);
  return { number, count };
}

/** The lines of other files that a document shows. */
function borrowedLines({ file, snippets, html }: Document): string[] {
  const imported = snippets.flatMap(({ lines }) => lines).filter((line) => line.file !== file);
  const included = (html.page + html.slides).matchAll(/ data-source="(\d+):\d+:([^"]+)"/g);
  return [
    ...imported.map(({ line, file }) => `${line}:${file}`),
    ...Array.from(included, ([, line, file]) => `${line}:${file}`),
  ];
}

/** Divides the documents by size. Those that show the same lines stay together, so that an error there comes once. */
export function shardOf(documents: Document[], { number, count }: Shard): Document[] {
  if (count === 1) return documents;
  let groups: { documents: Document[]; lines: Set<string> }[] = [];
  for (const document of documents) {
    const lines = borrowedLines(document);
    const joined = groups.filter((group) => lines.some((line) => group.lines.has(line)));
    groups = groups.filter((group) => !joined.includes(group));
    groups.push({
      documents: [...joined.flatMap((group) => group.documents), document],
      lines: new Set([...joined.flatMap((group) => [...group.lines]), ...lines]),
    });
  }
  const sizeOf = (group: Document[]): number =>
    sum(group.map(({ slides, snippets }) => 10 + slides.length + snippets.length));
  const shards = Array.from({ length: count }, (): Document[] => []);
  for (const group of groups.map((each) => each.documents).sort((a, b) => sizeOf(b) - sizeOf(a)))
    shards.reduce((least, shard) => (sizeOf(shard) < sizeOf(least) ? shard : least)).push(...group);
  return documents.filter((document) => shards[number - 1]!.includes(document));
}
