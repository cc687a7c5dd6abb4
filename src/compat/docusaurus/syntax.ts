import type { Element } from 'hast';
import { dedent } from '../../input/lines.ts';
import { isRecord, textValue } from '../../input/values.ts';
import { directive } from '../../model/parsed.ts';
import { element } from '../../model/tree.ts';
import { constantOf, constantText } from '../../parse/mdx/constants.ts';
import { importsOf } from '../../parse/mdx/imports.ts';
import type { Expander, Repair } from '../../parse/syntax.ts';
import { findTags, startTag } from '../../parse/tags.ts';
import { admonitions } from '../mkdocs/blocks.ts';
import * as common from '../shared/docs/common-components.ts';
import { mdxInMarkdown } from '../shared/docs/markdown-as-mdx.ts';
import type { DocsTool, Translate } from '../shared/docs/tool.ts';
import { unclosedFences } from '../shared/docs/unclosed-fences.ts';
import { withAddressHelpers } from '../shared/docs/prop-values.ts';
import { isInToolSite } from '../shared/origin.ts';
import { inlineComponents } from './inline-components.ts';
import { isDocusaurusSite } from './find-site.ts';

/** A fence marked `mdx-code-block` only hides its MDX from other tools. */
const mdxBlocks: Expander = (source) => {
  if (!source.text.includes('mdx-code-block')) return [];
  return source.survey.fences
    .filter(({ info }) => info === 'mdx-code-block')
    .map(({ start, end }) => ({ start, end, text: dedent(source.passage({ start, end }).slice(1, -1)) }));
};

/** Matches the path of a picture or a film. */
const mediaFile = /\.(png|jpe?g|gif|webp|avif|svg|mp4|webm|pdf)$/i;

/** To Docusaurus an imported picture is its address, as in `<img src={picture}>`. */
const importedMedia: Expander = (source, context) => {
  const imports = /(src|href|poster)=\{\w/.test(source.text) ? importsOf(source) : [];
  const media = imports.filter(({ from }) => mediaFile.test(from));
  if (!media.length || !isDocusaurusSite(context)) return [];
  return media.flatMap(({ start, end, names, from }) => {
    const [name] = names.keys();
    const uses = source.find(/(?<=\b(?:src|href|poster)=)\{(\w+)\}/g).filter(({ groups }) => groups[1] === name);
    const address = JSON.stringify(from.replace(/^@site\/static/, ''));
    return uses.length ? [{ start, end, text: '' }, ...uses.map((use) => ({ ...use, text: address }))] : [];
  });
};

/** `{{ marginTop: 4 }}` as CSS. */
function styleOf(code: string): string {
  const styles = constantOf(code);
  const declarations = Object.entries(isRecord(styles) ? styles : {}).map(([key, value]) => {
    if (typeof value !== 'string' && typeof value !== 'number') return '';
    const unit = typeof value === 'number' && !/opacity|flex|weight|index|lineHeight/i.test(key) ? 'px' : '';
    return `${key.replace(/[A-Z]/g, '-$&').toLowerCase()}: ${value}${unit}`;
  });
  return declarations.filter(Boolean).join('; ');
}

const asHtml = ([name, value]: [string, string]): [string, string | undefined] => {
  if (!value.startsWith('{')) return [name === 'className' ? 'class' : name, value];
  const code = value.slice(1, -1);
  return [name, name === 'style' ? styleOf(code) : constantText(code, withAddressHelpers)];
};

const asMdx: Repair = (source, parser) =>
  parser.syntax.format === 'md' && /[<{]|^export /m.test(source.text) && isDocusaurusSite(parser.context)
    ? mdxInMarkdown(source, parser, ({ attributes }) =>
        [...attributes].map(asHtml).map(([name, value = '']) => [name, value]),
      )
    : [];

/** Docusaurus reads `.md` as MDX, so an element there may have JSX attributes, and in both it may call its helpers. */
const jsxAttributes: Repair = (source, { syntax }) => {
  if (!/=\{|className=/.test(source.text)) return [];
  const isJsx = ([name, value]: [string, string]): boolean =>
    /^\{\s*(useBaseUrl|require)\(/.test(value) ||
    (syntax.format === 'md' && (name === 'className' || (name === 'style' && /^\{\{.*:.*\}\}$/s.test(value))));
  return findTags(source)
    .filter(({ name, attributes }) => /^[a-z]/.test(name) && [...attributes].some(isJsx))
    .map(({ start, end, name, kind, attributes }) => {
      const tag = startTag(name, [...attributes].map(asHtml));
      return { start, end, text: kind === 'empty' ? tag.replace(/>$/, ' />') : tag };
    });
};

/** A site that has moved from MkDocs often keeps some `!!! note`. */
const olderAdmonitions: Repair = (source, parser) =>
  source.text.includes('!!! ') && isInToolSite(parser.context) ? admonitions(source, parser) : [];

/** `pathname:///a.pdf` tells Docusaurus that a link leads to no page. */
function withoutPathname({ properties }: Element): undefined {
  for (const key of ['href', 'src'])
    if (typeof properties[key] === 'string') properties[key] = properties[key].replace(/^pathname:\/\//, '');
}

const details: Translate = async (use) => [directive('details', await use.content(), { label: use.get('summary') })];

const themedImage: Translate = (use) => {
  const sources = common.expressionOf(use, 'sources');
  const [light, dark] = isRecord(sources) ? [textValue(sources.light), textValue(sources.dark)] : [];
  const image = (src: string | undefined, className: string[]): Element =>
    element('img', { src, alt: use.get('alt'), className });
  return dark ? [image(light, ['light-only']), image(dark, ['dark-only'])] : [image(light, [])];
};

export const docusaurus: DocsTool = {
  expanders: [mdxBlocks, inlineComponents],
  lateExpanders: [importedMedia, unclosedFences],
  rewriter: { element: withoutPathname },
  repairs: [asMdx, jsxAttributes, olderAdmonitions],
  components: {
    packages: /^@(theme|docusaurus)\//,
    globals: ['Tabs', 'TabItem', 'Admonition'],
    blocks: {
      Tabs: common.tabs,
      TabItem: common.tabItem,
      Admonition: common.aside,
      Details: details,
      CodeBlock: common.code,
      TOCInline: common.nothing,
      DocCardList: common.nothing,
    },
    inline: {
      Link: common.link,
      ThemedImage: themedImage,
      BrowserOnly: common.onlyContent,
      useBaseUrl: common.nothing,
    },
  },
};
