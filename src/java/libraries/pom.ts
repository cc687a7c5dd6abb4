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
  /** The range that its version is the lower bound of. */
  range?: string;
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
  /** Where the artifact has moved to. */
  relocation?: Coordinates;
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
    ...['groupId', 'artifactId', 'version'].map(
      (name) => [`project.parent.${name}`, child(lineage[0], 'parent', name)?.text.trim() ?? ''] as const,
    ),
  ]);
  const expand = (text: string, rounds = 8): string =>
    text.replace(/\$\{(.+?)\}/g, (whole, name: string) => {
      const value = properties.get(name) ?? properties.get(`project.${name.replace(/^pom\./, '')}`);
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
      range: dependency.version ? dependency.range : defaults?.range,
      scope: dependency.scope || defaults?.scope || 'compile',
      exclusions: [...dependency.exclusions, ...(defaults?.exclusions ?? [])],
    };
  });
  const packaging = child(lineage[0], 'packaging')?.text.trim() ?? 'jar';
  return { packaging, dependencies, managed, relocation: relocationOf(lineage[0], coordinates, expand) };
}

function relocationOf(
  project: XmlElement | undefined,
  from: Coordinates,
  expand: (text: string) => string,
): Coordinates | undefined {
  const element = child(project, 'distributionManagement', 'relocation');
  if (!element) return undefined;
  const { group, artifact, version } = dependencyOf(element, expand);
  const to = { group: group || from.group, artifact: artifact || from.artifact, version: version || from.version };
  const hasMoved = to.group !== from.group || to.artifact !== from.artifact || to.version !== from.version;
  return hasMoved ? to : undefined;
}

function dependencyOf(element: XmlElement, expand: (text: string) => string): Dependency {
  const value = (name: string, parent = element): string => expand(child(parent, name)?.text.trim() ?? '');
  return {
    group: value('groupId'),
    artifact: value('artifactId'),
    // Of a range such as [1.2,2), the lower bound.
    version: value('version').replace(/^\[([^,\]]+).*/, '$1'),
    range: value('version').includes(',') ? value('version') : undefined,
    classifier: value('classifier') || (value('type') === 'test-jar' ? 'tests' : undefined),
    scope: value('scope'),
    type: value('type') || 'jar',
    optional: value('optional') === 'true',
    exclusions: (child(element, 'exclusions')?.children ?? []).map(
      (each) => `${value('groupId', each)}:${value('artifactId', each)}`,
    ),
  };
}
