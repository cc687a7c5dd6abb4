/** A class of the JDK, or a member of one, as jvm/Names.java describes it. */
export interface ApiName {
  module: string;
  package: string;
  /** With the classes around it, as in `Map.Entry`. */
  class: string;
  member: string;
  /** A method's parameter types, with commas between. */
  parameters: string | null;
}

/** Its address in Oracle's Javadoc, whose folders changed with Java 11 and whose anchors changed with Java 10. */
export function javadocUrl(api: ApiName, release: number): string {
  const root =
    release >= 11
      ? `https://docs.oracle.com/en/java/javase/${release}/docs/api/${api.module}`
      : `https://docs.oracle.com/javase/${Math.max(8, release)}/docs/api`;
  const page = `${root}/${api.package.replaceAll('.', '/')}/${api.class}.html`;
  if (!api.member) return page;
  if (api.parameters === null) return `${page}#${api.member}`;
  if (release >= 10) return `${page}#${api.member}(${encodeURI(api.parameters)})`;
  return `${page}#${api.member}-${api.parameters.replaceAll('[]', ':A').replaceAll(',', '-')}-`;
}
