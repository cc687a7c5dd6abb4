import type { ListingTypes } from '../../model/java-aids.ts';
import type { Snippet } from '../../model/snippet.ts';
import { hash } from '../../snippets/cache.ts';
import type { JavaDocument } from '../check-document.ts';
import { blockingMistake, type ClassPath, classPathKey, prepareClassPath } from '../class-path.ts';
import { compileDocument, sortOut } from '../compile-document.ts';
import { placeAt } from '../program/lines.ts';
import { findJdk } from '../tools/jdk.ts';
import { withToolchain, type Toolchain } from '../tools/toolchain.ts';
import { inferTypes, type Inferred } from './infer.ts';
import { javadocUrl } from './javadoc.ts';

export interface TypesFound {
  /** For each document, by the snippet's index in it. */
  types: Map<number, ListingTypes>[];
  /** Why some snippets have none, if a setting or the JDK is the cause. */
  leftOut?: string;
}

/** `java.types`: the types to show in each code block. Throws a `UsageError` if there is no JDK. */
export async function typesForReaders(documents: JavaDocument[]): Promise<TypesFound> {
  const jdk = await findJdk();
  return withToolchain(jdk, async (tools) => {
    const classPaths = new Map<string, ClassPath>();
    const found: TypesFound = { types: [] };
    for (const document of documents) {
      const { settings, snippets } = document;
      const key = classPathKey(settings);
      // Maven is not asked to fetch anything for the sake of a tooltip.
      const classPath = classPaths.get(key) ?? (await prepareClassPath({ ...settings, repository: undefined }, tools));
      classPaths.set(key, classPath);
      const { toCompile, tooNew } = sortOut(snippets, settings, classPath.release, jdk.version);
      if (tooNew.length > 0) found.leftOut ??= `they need a later JDK than ${jdk.version}`;
      const mistake = blockingMistake(classPath);
      if (mistake) found.leftOut ??= `${mistake.value} is not on this machine`;

      found.types.push(new Map(mistake ? [] : await typesIn(document, toCompile, classPath, tools)));
    }
    return found;
  });
}

/** The whole answer for a document is cached too, as `dev` asks for every document at each save. */
async function typesIn(
  { snippets, settings }: JavaDocument,
  toCompile: Snippet[],
  classPath: ClassPath,
  tools: Toolchain,
): Promise<[number, ListingTypes][]> {
  const key = hash('types', snippets, settings, classPath.identity, classPath.release);
  const known = tools.cache.read<[number, ListingTypes][]>(key);
  if (known) return known;
  const outcomes = await compileDocument(toCompile, settings, classPath, tools);
  const names = await inferTypes(outcomes, tools);
  const types = outcomes.map(({ scope: { snippet }, target }, at): [number, ListingTypes] => [
    snippets.findIndex((each) => each.lines === snippet.lines),
    listingTypes(snippet, names[at] ?? [], target.release),
  ]);
  const hasCrashed =
    names.includes(undefined) || outcomes.some(({ errors }) => errors.some(({ code }) => code === 'crash'));
  if (!hasCrashed) tools.cache.write(key, types);
  return types;
}

function listingTypes({ code }: Snippet, names: Inferred[], release: number): ListingTypes {
  return names.map(({ offset, name, label, api }) => {
    const { line, column } = placeAt(code, offset);
    const place = { line: line - 1, column: column - 1 };
    return { ...place, name, label, ...(api && { url: javadocUrl(api, release) }) };
  });
}
