import { posix, relative, resolve } from 'node:path';
import { isExternal } from '../../compile/references.ts';
import { type Data, isData } from '../../parse/javascript/values.ts';
import { plainName } from '../../site/place-documents.ts';
import { Branding } from '../shared/site/branding.ts';
import type { ConfigReader } from '../shared/site/config-reader.ts';
import { configNames } from '../shared/site/find-configs.ts';
import { copiedPages } from '../shared/site/copied-pages.ts';
import { excludedAsByGit, matchedAsByFnmatch, type PathTest } from '../shared/site/patterns.ts';
import { asLanguage, type Tool, type ToolSite } from '../shared/site/tool.ts';
import { readBranding } from './branding.ts';
import { editionsOf } from './editions.ts';

// Both match at the end of a path, or before its anchor.
const indexFile = /(^|\/)(index|README)\.md(?=#|$)/;
const markdownExtension = /\.md(?=#|$)/;
const trailingComment = /\s+#.*/;

export const mkDocs: Tool = {
  name: 'MkDocs',
  configNames: configNames.mkDocs,
  read(file, reader, { root }) {
    const config = loadConfig(file, root, reader);
    const docs = resolve(root, reader.path(config.docs_dir) ?? 'docs');
    const theme = reader.record(config.theme);
    const servedFolders = [docs, reader.firstIn(root, reader.path(theme.custom_dir)) ?? docs];
    const plugins = byName(config.plugins, reader);
    const toc = byName(config.markdown_extensions, reader).get('toc');
    const redirects = Object.entries(reader.record(plugins.get('redirects')?.redirect_maps));
    const hasHtmlAddresses = config.use_directory_urls === false;
    const hasOwnAnchors = toc && 'slugify' in toc;
    const idOf = (heading: string): string => idOfHeading(heading, reader.text(toc?.separator));

    const editions = editionsOf(config, plugins, docs, reader);
    const [first] = editions;
    first.sources[0].borrowed = copiedPages(first.sidebar ?? [], { root, docs }, reader);
    const siteUrl = reader.path(config.site_url) ?? '';
    const address = URL.parse(siteUrl.endsWith('/') ? siteUrl : `${siteUrl}/`);
    return {
      docs,
      editions,
      exclusions: [{ configFile: file, folder: docs, covers: excludedBy(config, plugins, { docs, editions }, reader) }],
      tool: {
        title: reader.text(config.site_name),
        description: reader.text(config.site_description),
        lang: asLanguage(reader.text(theme.language ?? theme.locale)),
        icon: reader.firstIn(docs, reader.path(theme.favicon)),
        branding: readBranding(config, servedFolders, new Branding(file, reader)),
        routeOf: plainName,
        // A site that names a function for its ids wants those of GitHub, or nearly.
        anchors: hasOwnAnchors ? undefined : { idOf, separator: '_' },
        hasOwnAnchors,
        hasHtmlAddresses,
        hasSiblings: true,
        staticFolders: [docs],
        address: address?.href,
        oldBase: address?.pathname,
        redirects: redirects.map(([from, to]) => [
          addressOf(from, hasHtmlAddresses),
          addressOf(reader.path(to) ?? '', hasHtmlAddresses),
        ]),
      },
    };
  },
};

/** The config, on top of the one that its `INHERIT` names. */
function loadConfig(file: string, root: string, reader: ConfigReader): Data {
  const own = reader.record(reader.load(file));
  const parentPath = reader.path(own.INHERIT);
  if (!parentPath) return { ...own };
  const parent = reader.record(reader.load(resolve(root, parentPath)));
  return { ...parent, ...own };
}

/** The address that MkDocs gives to the document with this path. */
function addressOf(path: string, hasHtmlAddresses: boolean): string {
  if (isExternal(path)) return path;
  const ending = hasHtmlAddresses ? '.html' : '/';
  return path.replace(indexFile, '/').replace(markdownExtension, ending);
}

/** Plugins and extensions are a list of names and of `name: options`, or one map. */
function byName(value: unknown, reader: ConfigReader): Map<string, Data> {
  const maps = reader.list(value).map((item) => (isData(item) ? item : { [reader.text(item) ?? '']: {} }));
  const entries = maps.flatMap((map) => Object.entries(map));
  return new Map(entries.map(([name, options]) => [name, reader.record(options)]));
}

/** The files that `exclude_docs`, `draft_docs` and the plugin `exclude` keep out of the site. */
function excludedBy(
  config: Data,
  plugins: Map<string, Data>,
  { docs, editions }: Pick<ToolSite, 'docs' | 'editions'>,
  reader: ConfigReader,
): PathTest {
  const linesOf = (key: string): string[] => {
    const texts = reader.patterns(config, key) ?? [];
    const lines = texts.flatMap((text) => text.split('\n'));
    // MkDocs's manual once showed comments after the patterns.
    return lines.map((line) => line.replace(trailingComment, '').trim());
  };
  const summaries = editions.map(({ sources }) => posix.join('/', relative(docs, sources[0].folder), 'SUMMARY.md'));
  const plugin = plugins.get('exclude') ?? {};
  const tests = [
    excludedAsByGit(['/templates/', ...linesOf('exclude_docs')]),
    excludedAsByGit(linesOf('draft_docs')),
    excludedAsByGit(plugins.has('literate-nav') ? summaries : []),
    matchedAsByFnmatch(reader.patterns(plugin, 'glob', [config]) ?? []),
  ];
  for (const source of reader.patterns(plugin, 'regex', [config]) ?? []) {
    try {
      // The flag refuses what only Python knows, such as `\Z`, which would otherwise match a letter.
      const expression = new RegExp(`^(?:${source})`, 'u');
      tests.push((path) => expression.test(path));
    } catch {
      reader.refuse('regex');
    }
  }
  return (path) => tests.some((test) => test(path));
}

/** `Café au lait!` as `cafe-au-lait`. */
function idOfHeading(heading: string, separator = '-'): string {
  const plain = heading.normalize('NFKD').replace(/[^\w\s-]/g, '');
  const words = plain.trim().toLowerCase();
  return words.replace(/[-\s]+/g, separator);
}
