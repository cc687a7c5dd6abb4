// Reads a Jekyll site's config, and what that keeps private.
import { posix, resolve } from 'node:path';
import { isFalse } from '../../input/values.ts';
import { type Data, isData } from '../../parse/javascript/values.ts';
import type { Exclusion } from '../../site/plan.ts';
import type { ConfigReader } from '../shared/site/config-reader.ts';
import {
  excludedByGlobs,
  matchedAsByFnmatch,
  pathsDownTo,
  type PathTest,
  plainPattern,
} from '../shared/site/patterns.ts';

/** Where Bundler installs gems, whose documents Jekyll never builds. */
const gemFolders = ['vendor/bundle/', 'vendor/cache/', 'vendor/gems/', 'vendor/ruby/'];

export interface JekyllSite {
  configFile: string;
  config: Data;
  /** The folder of its sources. */
  folder: string;
  exclusions: Exclusion[];
  reader: ConfigReader;
}

export function readJekyllSite(configFile: string, root: string, reader: ConfigReader): JekyllSite {
  const config = reader.record(reader.load(configFile));
  const folder = resolve(root, reader.path(config.source) ?? '.');
  reader.requireKnown(config, 'defaults');
  const [isUnpublishedPage, isUnpublishedPost] = [unpublishedBy(config, 'page'), unpublishedBy(config, 'post')];
  const isUnpublished: PathTest = (path) =>
    path.split('/').includes('_posts') ? isUnpublishedPost(path) : isUnpublishedPage(path);
  const exclusions = [
    { configFile, folder, covers: excludedBy(config, reader) },
    { configFile, folder, covers: isUnpublished, onlyDocuments: true, makesDrafts: true },
  ];
  return { configFile, config, folder, exclusions, reader };
}

/** An entry of `exclude` is a pattern, or the start of a path. `include` takes a path or a name back. */
function excludedBy(config: Data, reader: ConfigReader): PathTest {
  const withoutLeadingSlash = (pattern: string): string => pattern.replace(/^\.?\//, '');
  const included = reader.list(config.include).flatMap((each) => reader.path(each) ?? []);
  const excluded = [...gemFolders, ...(reader.patterns(config, 'exclude') ?? [])]
    .filter((pattern) => !included.includes(pattern))
    .map(withoutLeadingSlash)
    .filter(Boolean);
  const fitsExcluded = matchedAsByFnmatch(excluded);
  const fitsIncluded = matchedAsByFnmatch(included);
  return (path) => {
    if (included.map(withoutLeadingSlash).includes(path)) return false;
    if (excluded.some((start) => path.startsWith(start))) return true;
    return pathsDownTo(path).some((each) => fitsExcluded(each) && !fitsIncluded(posix.basename(each)));
  };
}

interface Default {
  path: string;
  hasType: boolean;
  isPublished: boolean;
}

/** The entries of `defaults` that say whether pages or posts are published. Each comes after those that it overrides. */
function publishingDefaults(config: Data, kind: 'page' | 'post'): Default[] {
  const entries = Array.isArray(config.defaults) ? config.defaults.filter(isData) : [];
  const defaults = entries.flatMap(({ scope, values }): Default[] => {
    if (!isData(values) || values.published === undefined) return [];
    const { path = '', type } = isData(scope) ? scope : {};
    if (type && type !== kind && type !== `${kind}s`) return [];
    const folder = typeof path === 'string' || typeof path === 'number' ? plainPattern(String(path)) : '';
    // Jekyll's YAML also takes `no` and `off` for false.
    const isPublished = !isFalse(values.published);
    return [{ path: folder === '.' ? '' : folder, hasType: Boolean(type), isPublished }];
  });
  return defaults.sort((a, b) => a.path.length - b.path.length || Number(a.hasType) - Number(b.hasType));
}

function unpublishedBy(config: Data, kind: 'page' | 'post'): PathTest {
  const defaults = publishingDefaults(config, kind).map(({ path, isPublished }) => {
    const fitsGlob = excludedByGlobs([path]);
    return { isPublished, appliesTo: (file: string) => file.startsWith(path) || fitsGlob(file) };
  });
  return (path) => {
    // One page of a folder may be published.
    if (path.endsWith('/')) return false;
    return defaults.findLast(({ appliesTo }) => appliesTo(path))?.isPublished === false;
  };
}
