// The settings of an Astro config that concern documents: those that Lectern applies, and warnings for the others.
import type { AstroConfig, AstroUserConfig } from 'astro';
import type { HastPluginInput, MdastPluginInput } from 'satteri';
import { bundledThemes } from 'shiki/themes';
import type { Extensions, ShikiSettings } from '../model/extensions.ts';
import { nearMatch } from '../problems/near-match.ts';
import type { Problem } from '../problems/problem.ts';
import { placeOfKeys } from './place.ts';
import { configFileIn } from './site.ts';

/** A config as the user wrote it, or with Astro's defaults filled in. */
type Config = AstroUserConfig | AstroConfig;
type Warn = (setting: string, reason: string, fix: string) => void;

interface SatteriOptions {
  mdastPlugins?: MdastPluginInput[];
  hastPlugins?: HastPluginInput[];
  features?: Record<string, unknown>;
}

export interface AstroSettings {
  extensions: Extensions;
  warnings: Problem[];
  redirects: [from: string, to: string][];
}

/** The features of Sätteri that Lectern's syntax has. It has none of the others. */
const syntaxFeatures = new Set(['gfm', 'frontmatter', 'math', 'directive', 'headingAttributes']);

const isFilled = (value: object | undefined): boolean => Object.keys(value ?? {}).length > 0;

export function readAstroSettings(config: Config, root: string): AstroSettings {
  const warnings: Problem[] = [];
  const warn: Warn = (setting, reason, fix) =>
    void warnings.push(settingWarning(root, setting, `does not apply to Lectern's documents: ${reason}.`, fix));
  const extensions = { plugins: pluginsOf(config, warn), shiki: shikiOf(config, warn) };
  warnOfSyntax(config, warn);
  warnOfOutput(config, warn);
  return { extensions, warnings, redirects: redirectsOf(config) };
}

function redirectsOf({ redirects = {} }: Config): AstroSettings['redirects'] {
  return Object.entries(redirects).map(([from, to]) => [from, typeof to === 'string' ? to : to.destination]);
}

export function settingWarning(root: string, setting: string, message: string, fix: string): Problem {
  const file = configFileIn(root);
  return {
    ...(file ? placeOfKeys(file, setting.split('.')) : { file: root, line: 1, column: 1 }),
    rule: 'source',
    severity: 'warning',
    message: `Astro's setting "${setting}" ${message}`,
    fix,
  };
}

const satteriOptionsOf = ({ markdown }: Config): SatteriOptions =>
  markdown?.processor?.name === 'satteri' ? (markdown.processor.options ?? {}) : {};

function pluginsOf(config: Config, warn: Warn): Extensions['plugins'] {
  const { markdown = {} } = config;
  const reason = 'they are read by Sätteri';
  const fix = 'Use Sätteri plugins: markdown.processor: satteri({ mdastPlugins, hastPlugins }).';
  const unifiedKeys = (['remarkPlugins', 'rehypePlugins', 'remarkRehype'] as const).filter((key) =>
    isFilled(markdown[key]),
  );
  for (const key of unifiedKeys) warn(`markdown.${key}`, reason, fix);
  // Astro turns those keys into a processor.
  if (!unifiedKeys.length && markdown.processor && markdown.processor.name !== 'satteri')
    warn('markdown.processor', `${reason}, not by ${markdown.processor.name}`, fix);
  const { mdastPlugins = [], hastPlugins = [] } = satteriOptionsOf(config);
  return mdastPlugins.length || hastPlugins.length ? { mdast: [...mdastPlugins], hast: [...hastPlugins] } : undefined;
}

function shikiOf({ markdown }: Config, warn: Warn): ShikiSettings | undefined {
  const { wrap, defaultColor, ...written } = markdown?.shikiConfig ?? {};
  const { theme, themes = {}, langs, langAlias, transformers = [] } = written as ShikiSettings;
  const names = [...Object.keys(bundledThemes), 'css-variables'];
  const isTheme = (setting: string, value: unknown): boolean => {
    if (typeof value !== 'string' || names.includes(value)) return Boolean(value);
    const match = nearMatch(value, names);
    const fix = match ? `Did you mean "${match}"?` : "Use the name of one of Shiki's themes, or a theme as an object.";
    warn(`markdown.shikiConfig.${setting}`, `Shiki has no theme "${value}"`, fix);
    return false;
  };
  const hasThemes = isFilled(themes) && Object.entries(themes).every(([key, each]) => isTheme(`themes.${key}`, each));
  if (wrap)
    warn('markdown.shikiConfig.wrap', 'long lines scroll on a page', 'Set white-space on .listing pre, in customCss.');
  for (const { name = 'a transformer', postprocess } of transformers)
    if (postprocess)
      warn('markdown.shikiConfig.transformers', `the postprocess hook of ${name} is not run`, 'Use its root hook.');
  const settings: ShikiSettings = {
    ...(hasThemes ? { themes, defaultColor } : isTheme('theme', theme) && { theme }),
    ...(isFilled(langs) && { langs }),
    ...(isFilled(langAlias) && { langAlias }),
    ...(isFilled(transformers) && { transformers }),
  };
  return isFilled(settings) ? settings : undefined;
}

function warnOfSyntax(config: Config, warn: Warn): void {
  const { gfm, smartypants, syntaxHighlight = 'shiki' } = config.markdown ?? {};
  const fix = 'Remove it, unless your own pages need it.';
  const fixedSyntax = 'their syntax is fixed';
  if (gfm === false) warn('markdown.gfm', fixedSyntax, fix);
  if (smartypants) warn('markdown.smartypants', fixedSyntax, fix);
  for (const [name, value] of Object.entries(satteriOptionsOf(config).features ?? {}))
    if (value !== undefined && value !== syntaxFeatures.has(name))
      warn(`markdown.processor.features.${name}`, fixedSyntax, fix);

  const { type = 'shiki', excludeLangs = [] } =
    typeof syntaxHighlight === 'object' ? syntaxHighlight : { type: syntaxHighlight };
  if (type !== 'shiki') warn('markdown.syntaxHighlight', 'Shiki highlights their code', fix);
  // Lectern draws these, and so highlights neither.
  const excluded = excludeLangs.find((name) => name !== 'math' && name !== 'mermaid');
  if (excluded)
    warn(
      'markdown.syntaxHighlight.excludeLangs',
      'every language that Shiki knows is highlighted',
      `Write markdown.shikiConfig.langAlias: { ${excluded}: 'text' }.`,
    );
}

function warnOfOutput({ image, build, i18n, security }: Config, warn: Warn): void {
  const fix = 'Remove it, unless your own pages need it.';
  if (image?.layout && image.layout !== 'none') warn('image.layout', 'Lectern sizes their pictures itself', fix);
  for (const key of ['domains', 'remotePatterns'] as const)
    if (isFilled(image?.[key])) warn(`image.${key}`, 'their remote pictures stay remote', fix);
  if (build?.assetsPrefix) warn('build.assetsPrefix', 'their pictures, styles and scripts stay with the site', fix);
  if (i18n) warn('i18n', 'their routes come from their folders', fix);
  if (security?.csp) warn('security.csp', "it blocks their pages' inline styles", 'Set the policy on the server.');
}
