import type { Line } from '../../model/line.ts';
import type { Content } from '../../model/tree.ts';
import { contentOf } from '../../parse/flush-left.ts';
import { outermost, type SourceText } from '../../parse/source-text.ts';
import type { Parser } from '../../parse/syntax.ts';
import { findTags, outerSpan } from '../../parse/tags.ts';

/** A slide's content, by the name of the place that it has in the layout. */
export type Slots = Map<string, Content[]>;

/** A slot starts at a line `::right::`, or stands in `<template #right>`. */
export async function readSlots(source: SourceText, parser: Parser): Promise<Slots> {
  const lines = source
    .find(/^:: *([\w.:-]+?) *::[ \t]*$/gm)
    .map((match) => ({ ...match, name: match.groups[1] ?? '' }));
  const templates = findTags(source).flatMap((tag) => {
    const name = /^(?:v-slot:|#)([a-z][\w-]*)/.exec([...tag.attributes.keys()][0] ?? '')?.[1];
    const isSlot = name && tag.name === 'template' && tag.partner;
    return isSlot ? { ...outerSpan(tag), name, content: contentOf(tag, source) } : [];
  });

  const slots: Slots = new Map();
  const add = async (name: string, passage: Line[]): Promise<void> => {
    slots.set(name, [...(slots.get(name) ?? []), ...(await parser.blocks(passage))]);
  };
  let current = 'default';
  let from = 0;
  for (const mark of outermost([...lines, ...templates])) {
    await add(current, source.slice({ start: from, end: mark.start }));
    if ('content' in mark) await add(mark.name, mark.content);
    else current = mark.name;
    from = mark.end;
  }
  await add(current, source.slice({ start: from, end: source.text.length }));
  return slots;
}
