// Gives the verdict of a collection's schema on a document.
import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { z } from 'astro/zod';
import { messageOf } from '../problems/problem.ts';
import type { Document } from '../site/model.ts';
import { fit, type Fitted } from './fit.ts';
import type { Candidate, KeyPath, Reference, Verdict } from './protocol.ts';

/** A collection that one of Lectern's loaders fills. */
export interface Collection {
  name: string;
  kind: Document['kind'];
  schema?: z.ZodType | ((helpers: { image: () => z.ZodType }) => z.ZodType);
}

/** Where the picture of the document at work is looked for. A schema is made once, so its `image()` reads this. */
const current = { file: '', images: [] as string[] };
const schemas = new WeakMap<Collection, z.ZodType>();

function image(): z.ZodType {
  return z.string().superRefine((path, context) => {
    // Anything else may be an address or an alias, which only Astro's bundler can follow.
    const isBesideDocument = path.startsWith('.') || !path.includes('/');
    if (!isBesideDocument) return;
    const file = resolve(dirname(current.file), path);
    current.images.push(file);
    if (!existsSync(file)) context.addIssue(`The picture "${path}" does not exist`);
  });
}

/** Throws if the collection's schema is none. */
export function schemaOf(collection: Collection): z.ZodType | undefined {
  const { name, schema } = collection;
  if (!schema) return undefined;
  const made = schemas.get(collection) ?? (typeof schema === 'function' ? schema({ image }) : schema);
  if (typeof made?.safeParseAsync !== 'function') throw new Error(`the schema of "${name}" is not a Zod schema.`);
  schemas.set(collection, made);
  return made;
}

/** One verdict for each collection with a schema that the document is in. Only one call may run at a time. */
export async function judge(candidate: Candidate, collections: Collection[]): Promise<Verdict[]> {
  const verdicts: Verdict[] = [];
  for (const collection of collections) {
    const schema = schemaOf(collection);
    if (!schema || collection.kind !== candidate.kind) continue;
    Object.assign(current, { file: candidate.file, images: [] });
    const { input, output, issues } = await fit(schema, candidate).catch((error: unknown): Fitted => ({
      input: candidate.data,
      issues: [{ kind: 'invalid', path: [], message: `Its code failed: ${messageOf(error)}` }],
    }));
    const references = referencesIn(output, [], collections, new Set());
    verdicts.push({ collection: collection.name, input, issues, references, images: current.images });
  }
  return verdicts;
}

/** Finds what `reference()` has made, by its shape, as Astro does. */
function referencesIn(value: unknown, path: KeyPath, collections: Collection[], seen: Set<unknown>): Reference[] {
  if (typeof value !== 'object' || value === null || seen.has(value)) return [];
  seen.add(value);
  const { collection, slug, id = slug } = value as Record<string, unknown>;
  const target = collections.find(({ name }) => name === collection);
  if (target && typeof id === 'string') return [{ path, collection: target.name, kind: target.kind, id }];
  return Object.entries(value).flatMap(([key, each]) => {
    const step = Array.isArray(value) ? Number(key) : key;
    return referencesIn(each, [...path, step], collections, seen);
  });
}
