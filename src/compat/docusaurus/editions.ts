// The versions and languages of a Docusaurus site's documents.
import { join } from 'node:path';
import { type Data, isData } from '../../parse/javascript/values.ts';
import type { EditionPlan, Plan } from '../../site/plan.ts';
import { routeOfPath } from '../../site/urls.ts';
import type { ConfigReader } from '../shared/site/config-reader.ts';
import { asLanguage, nameOfLanguage } from '../shared/site/tool.ts';
import { readSidebars } from './sidebars.ts';

const sidebarFiles = ['ts', 'mts', 'js', 'mjs', 'cjs', 'json'].map((extension) => `sidebars.${extension}`);

/** What is known of a site before its editions are read. */
export interface Layout {
  root: string;
  /** The folder of the current version's documents. */
  docs: string;
  /** False if the user named only the documents. They are then the whole site, and their routes start at its root. */
  isWhole: boolean;
  /** False if the site was found by its sidebars alone. */
  hasConfig: boolean;
  navbar: Data;
}

/** One use of the docs plugin. A site may have several, and each but the default one has an id. */
interface Instance extends Layout {
  id: string | undefined;
  options: Data;
  reader: ConfigReader;
}

/** Each version in each language that has a folder of translations. `options` are those of the docs plugin. */
export function editionsOf(config: Data, options: Data, layout: Layout, reader: ConfigReader): Plan['editions'] {
  const writtenId = reader.text(options.id);
  const id = writtenId === 'default' ? undefined : writtenId;
  const instance: Instance = { ...layout, id, options, reader };
  const versions = versionsOf(instance);
  const [latest] = versions;
  const i18n = reader.record(config.i18n);
  const codes = languageCodesOf(i18n, instance);
  const [defaultCode] = codes;
  const routeBase = reader.path(options.routeBasePath) ?? 'docs';
  const currentSidebars = currentSidebarsFile(instance);

  function localeOf(code: string): EditionPlan['locale'] {
    const localeConfigs = reader.record(i18n.localeConfigs);
    const settings = reader.record(localeConfigs[code]);
    const lang = asLanguage(reader.text(settings.htmlLang) ?? code) ?? 'en';
    if (codes.length === 1) return undefined;
    return { lang, label: reader.text(settings.label) ?? nameOfLanguage(lang) };
  }

  function editionOf(version: string, code: string, locale: EditionPlan['locale']): EditionPlan {
    const settings = reader.record(reader.record(options.versions)[version]);
    const isCurrent = version === 'current';
    const isLatest = version === latest;

    const localePath = code === defaultCode ? '' : code;
    const usualPath = isCurrent ? 'next' : version;
    const versionPath = reader.path(settings.path) ?? (isLatest ? '' : usualPath);
    const oldRoute = routeOfPath(`${localePath}/${routeBase}/${versionPath}`);
    const route = layout.isWhole ? oldRoute : routeOfPath(`${localePath}/${versionPath}`);

    const folderName = isCurrent ? version : `version-${version}`;
    let folder = folderOfVersion(version, instance) ?? layout.docs;
    let sidebars = currentSidebars;
    if (folder !== layout.docs)
      sidebars = reader.firstIn(pathOf('versioned_sidebars', instance), `${folderName}-sidebars.json`);

    let words: unknown;
    if (localePath) {
      const translations = translationsOf(code, instance);
      folder = join(translations, folderName);
      words = reader.load(join(translations, `${folderName}.json`));
    }

    const usualLabel = isCurrent ? 'Next' : version;
    return {
      prefix: isLatest ? routeOfPath(localePath) : route,
      locale,
      version: versions.length > 1 ? (reader.text(settings.label) ?? usualLabel) : undefined,
      sources: [{ folder, route, oldRoute: oldRoute === route ? undefined : oldRoute }],
      sidebar: readSidebars(sidebars, layout.navbar, reader, '', isData(words) ? words : {}),
    };
  }

  const editions = codes.flatMap((code) => {
    const locale = localeOf(code);
    return versions.map((version) => editionOf(version, code, locale));
  });
  return editions as Plan['editions'];
}

/** The path of an instance's file or folder, like `versions.json` or `api_versions.json`. */
function pathOf(name: string, { root, id }: Instance): string {
  return join(root, id ? `${id}_${name}` : name);
}

/** The folder of an instance's translations into one language. */
function translationsOf(code: string, { root, id }: Instance): string {
  const suffix = id ? `-${id}` : '';
  return join(root, 'i18n', code, `docusaurus-plugin-content-docs${suffix}`);
}

/** The folder of a version's documents, if it exists. */
function folderOfVersion(version: string, instance: Instance): string | undefined {
  if (version === 'current') return instance.docs;
  return instance.reader.firstIn(pathOf('versioned_docs', instance), `version-${version}`);
}

/** The names of the versions that the config asks for. */
function listedVersions(instance: Instance): string[] {
  const { options, reader } = instance;
  const versions = options.includeCurrentVersion === false ? [] : ['current'];
  if (options.disableVersioning !== true) {
    const released = reader.list(reader.load(pathOf('versions.json', instance)));
    versions.push(...released.map(String));
  }
  const only = options.onlyIncludeVersions;
  const isLimited = Array.isArray(only) && only.every((each) => typeof each === 'string');
  return isLimited ? versions.filter((version) => only.includes(version)) : versions;
}

/** The names of the versions to publish. The latest comes first. */
function versionsOf(instance: Instance): string[] {
  const listed = listedVersions(instance);
  const newestRelease = listed.find((version) => version !== 'current');
  const latest = instance.reader.path(instance.options.lastVersion) ?? newestRelease ?? 'current';
  const hasFolder = (version: string): boolean => Boolean(folderOfVersion(version, instance));
  const others = listed.filter((version) => {
    if (version === latest || !hasFolder(version)) return false;
    // Some sites copy docs/ into the latest version's folder only as they build.
    return hasFolder(latest) || version !== 'current';
  });
  return [latest, ...others];
}

/** The code of the default language, then those of the languages that have translations. */
function languageCodesOf(i18n: Data, instance: Instance): string[] {
  const { reader } = instance;
  const defaultCode = reader.text(i18n.defaultLocale) ?? 'en';
  const listed = reader.list(i18n.locales).flatMap((each) => reader.text(each) ?? []);
  const others = listed.filter((code) => code !== defaultCode);
  const translated = others.filter((code) => reader.firstIn(translationsOf(code, instance), '.'));
  return [defaultCode, ...translated];
}

/** The file that holds the sidebars of the current version. */
function currentSidebarsFile({ root, hasConfig, options, reader }: Instance): string | undefined {
  const written = hasConfig && typeof options.sidebarPath === 'string' ? options.sidebarPath : undefined;
  return reader.firstIn(root, written, ...sidebarFiles);
}
