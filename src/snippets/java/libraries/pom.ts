/** An XML element. A POM has no mixed content, and Lectern needs none of its attributes. */
export interface XmlElement {
  name: string;
  text: string;
  children: XmlElement[];
}

export interface Coordinates {
  group: string;
  artifact: string;
  version: string;
  classifier?: string;
}

export interface Dependency extends Coordinates {
  scope: string;
  type: string;
  optional: boolean;
  /** Each as `group:artifact`, where either may be `*`. */
  exclusions: string[];
}

export interface Pom {
  packaging: string;
  dependencies: Dependency[];
  managed: Dependency[];
}

/** Reads the POM of an artifact, if there is one. */
export type PomReader = (coordinates: Coordinates) => Promise<string | undefined>;

export function parseXml(xml: string): XmlElement | undefined {
  const open: XmlElement[] = [{ name: '', text: '', children: [] }];
  const pieces = /<!--[^]*?-->|<!\[CDATA\[([^]*?)\]\]>|<[?!][^>]*>|<(\/?)([^\s/>]+)[^>]*?(\/?)>|([^<]+)/g;
  for (const [, data, closing, name, empty, text] of xml.matchAll(pieces)) {
    if (!name) open.at(-1)!.text += data ?? text ?? '';
    else if (closing) open.length = Math.max(1, open.length - 1);
    else {
      const element = { name, text: '', children: [] };
      open.at(-1)!.children.push(element);
      if (!empty) open.push(element);
    }
  }
  return open[0]!.children[0];
}

export function child(element: XmlElement | undefined, ...path: string[]): XmlElement | undefined {
  return path.reduce((parent, name) => parent?.children.find((each) => each.name === name), element);
}

export const idOf = ({ group, artifact, classifier }: Coordinates): string =>
  [group, artifact, classifier].filter(Boolean).join(':');

/** A POM with what it inherits and imports filled in. Profiles are not applied. */
export async function effectivePom(coordinates: Coordinates, read: PomReader, depth = 0): Promise<Pom | undefined> {
  const lineage: XmlElement[] = [];
  for (let next: Coordinates | undefined = coordinates; next && lineage.length < 16;) {
    const project = parseXml((await read(next)) ?? '');
    if (project) lineage.push(project);
    const parent = child(project, 'parent');
    next = parent && dependencyOf(parent, (text) => text);
  }
  if (lineage.length === 0) return undefined;

  const properties = new Map([
    ...lineage
      .toReversed()
      .flatMap((project) => child(project, 'properties')?.children ?? [])
      .map(({ name, text }) => [name, text.trim()] as const),
    ['project.groupId', coordinates.group],
    ['project.artifactId', coordinates.artifact],
    ['project.version', coordinates.version],
    ['project.parent.version', child(lineage[0], 'parent', 'version')?.text.trim() ?? ''],
  ]);
  const expand = (text: string, rounds = 8): string =>
    text.replace(/\$\{(.+?)\}/g, (whole, name: string) => {
      const value = properties.get(name.replace(/^pom\./, 'project.'));
      return value !== undefined && rounds > 0 ? expand(value, rounds - 1) : whole;
    });
  const list = (...path: string[]): Dependency[] =>
    lineage.flatMap((project) => child(project, ...path)?.children ?? []).map((each) => dependencyOf(each, expand));

  const managed = list('dependencyManagement', 'dependencies');
  for (const bom of managed.filter(({ scope }) => scope === 'import' && depth < 4))
    managed.push(...((await effectivePom(bom, read, depth + 1))?.managed ?? []));
  const dependencies = list('dependencies').map((dependency) => {
    const defaults = managed.find((each) => idOf(each) === idOf(dependency));
    return {
      ...dependency,
      version: dependency.version || (defaults?.version ?? ''),
      scope: dependency.scope || defaults?.scope || 'compile',
      exclusions: [...dependency.exclusions, ...(defaults?.exclusions ?? [])],
    };
  });
  return { packaging: child(lineage[0], 'packaging')?.text.trim() ?? 'jar', dependencies, managed };
}

function dependencyOf(element: XmlElement, expand: (text: string) => string): Dependency {
  const value = (name: string, parent = element): string => expand(child(parent, name)?.text.trim() ?? '');
  return {
    group: value('groupId'),
    artifact: value('artifactId'),
    // Of a range such as [1.2,2), the lower bound.
    version: value('version').replace(/^\[([^,\]]+).*/, '$1'),
    classifier: value('classifier') || undefined,
    scope: value('scope'),
    type: value('type') || 'jar',
    optional: value('optional') === 'true',
    exclusions: (child(element, 'exclusions')?.children ?? []).map(
      (each) => `${value('groupId', each)}:${value('artifactId', each)}`,
    ),
  };
}
