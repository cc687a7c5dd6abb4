import type { ListingTypes } from '../../../model/java-aids.ts';
import type { Snippet } from '../../../model/snippet.ts';
import { hash } from '../../cache.ts';
import type { JavaDocument } from '../check-document.ts';
import { prepareClassPath, type ClassPath } from '../class-path.ts';
import { compileDocument, sortOut, type Outcome } from '../compile-document.ts';
import { findJdk } from '../tools/jdk.ts';
import { withToolchain } from '../tools/toolchain.ts';
import { inferTypes, type Inferred } from './infer.ts';
import { javadocUrl } from './javadoc.ts';

export interface TypesFound {
  /** For each document, by the snippet's index in it. */
  types: Map<number, ListingTypes>[];
  /** Why some snippets have none, if that is the fault of a setting or of the JDK. */
  leftOut?: string;
}

/** `java.types`: the types to show in each listing. Throws a `UsageError` if there is no JDK. */
export async function typesForReaders(documents: JavaDocument[]): Promise<TypesFound> {
  const jdk = await findJdk();
  return withToolchain(jdk, async (tools) => {
    const classPaths = new Map<string, ClassPath>();
    const found: TypesFound = { types: [] };
    for (const { settings, snippets } of documents) {
      const key = hash({ ...settings, imports: [] });
      // Maven is not asked to fetch anything for the sake of a tooltip.
      const classPath = classPaths.get(key) ?? (await prepareClassPath({ ...settings, repository: undefined }, tools));
      classPaths.set(key, classPath);
      const { toCompile, tooNew } = sortOut(snippets, settings, classPath.release, jdk.version);
      if (tooNew.length > 0) found.leftOut ??= `they need a later JDK than ${jdk.version}`;
      const fault = classPath.faults.find(({ severity }) => severity !== 'warning');
      if (fault) found.leftOut ??= `${fault.value} is not on this machine`;

      const outcomes = fault ? [] : await compileDocument(toCompile, settings, classPath, tools);
      const names = await inferTypes(outcomes, tools);
      const indexOf = ({ scope }: Outcome): number => snippets.findIndex((each) => each.lines === scope.snippet.lines);
      found.types.push(
        new Map(
          outcomes.map((each, at) => [
            indexOf(each),
            listingTypes(each.scope.snippet, names[at] ?? [], each.target.release),
          ]),
        ),
      );
    }
    return found;
  });
}

function listingTypes({ code }: Snippet, names: Inferred[], release: number): ListingTypes {
  return names.map(({ offset, name, label, api }) => {
    const before = code.slice(0, offset).split('\n');
    const place = { line: before.length - 1, column: before.at(-1)!.length };
    return { ...place, name, label, ...(api && { url: javadocUrl(api, release) }) };
  });
}
