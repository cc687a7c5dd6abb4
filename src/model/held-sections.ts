// A document's sections are a third of what a rebuild would have to parse, and it needs those of few documents.
import { hash } from 'node:crypto';
import type { CompiledDocument, Section } from './document.ts';

/** Sections that are read only when they are asked for. */
export interface HeldSections {
  count: number;
  /** Differs whenever they do. */
  digest: () => string;
  /** Keeps nothing, so that the text of a large site is never in memory all at once. */
  read: () => Section[];
}

type WithSections = Pick<CompiledDocument, 'sections'>;

const heldBy = new WeakMap<WithSections, HeldSections>();
const alreadyRead = new WeakMap<WithSections, Section[]>();

/** All documents share this getter. With one each, V8 would make all their fields slower. */
function readOnce(this: WithSections): Section[] {
  const sections = alreadyRead.get(this) ?? heldSectionsOf(this).read();
  alreadyRead.set(this, sections);
  return sections;
}

/** Gives a document a `sections` field that is read at its first use. */
export function holdSections<Rest extends object>(rest: Rest, held: HeldSections): Rest & WithSections {
  const document = Object.defineProperty(rest, 'sections', { get: readOnce, enumerable: true }) as Rest & WithSections;
  heldBy.set(document, held);
  return document;
}

/** The sections of any document, without reading them yet. */
export function heldSectionsOf(document: WithSections): HeldSections {
  const held = heldBy.get(document);
  if (held) return held;
  const { sections } = document;
  return { count: sections.length, digest: () => hash('sha1', JSON.stringify(sections)), read: () => sections };
}

/** The same as `{ ...document, ...added }`, which would read the sections. */
export function extendDocument<Source extends WithSections, Added extends object>(
  document: Source,
  added: Added & { sections?: never },
): Source & Added {
  const copy: Partial<Source> = {};
  for (const key of Object.keys(document) as (keyof Source)[]) if (key !== 'sections') copy[key] = document[key];
  return holdSections({ ...copy, ...added }, heldSectionsOf(document));
}
