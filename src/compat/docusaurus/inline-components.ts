// A page may define a component from those of Docusaurus's theme, which exist here only as markup. So each use of such
// a component is replaced with what the component returns.
import { parseExpressionAt } from 'acorn';
import type { Context } from '../../parse/context.ts';
import { constantOf } from '../../parse/mdx/constants.ts';
import { importsOf } from '../../parse/mdx/imports.ts';
import type { Edit, SourceText } from '../../parse/source-text.ts';
import type { Span } from '../../parse/survey.ts';
import type { Expander } from '../../parse/syntax.ts';
import { findTags, innerSpan, isWhole, outerSpan, type Tag } from '../../parse/tags.ts';
import { valueAtFirstRender } from './first-render.ts';

interface Component extends Span {
  name: string;
  parameter: string;
  /** The statements before its `return`. */
  steps: string;
  markup: string;
}

/** The two ways to define a component, up to its body. Each matches its name and its parameter. */
const heads = [/^export const ([A-Z]\w*) *= *(?:\(([^()]*)\)|(\w+)) *=>/, /^export function ([A-Z]\w*) *\(([^()]*)\)/];
/** Matches a body in braces, and in it what comes before and after the first `return`. */
const blockBody = /^\{(.*?)\breturn\b(.*)\}$/s;

export const inlineComponents: Expander = (source, context) => {
  if (!/^export (const|function) [A-Z]/m.test(source.text)) return [];
  const imports = importsOf(source);
  const fromTheme = imports.filter(({ from }) => /^@(theme|docusaurus)\//.test(from));
  const themeNames = fromTheme.flatMap(({ names }) => [...names.keys()]);
  const exports = exportsIn(source);
  const plainExports = exports.map((span) => source.at(span)).filter((code) => !/<[A-Za-z>]/.test(code));
  const scope = [...imports.map((span) => source.at(span)), ...plainExports].join('\n');

  return exports.flatMap((span): Edit[] => {
    const component = componentAt(span, source);
    if (!component || !themeNames.some((name) => component.markup.includes(`<${name}`))) return [];
    const isUsedInCode = exports.some((other) => other !== span && source.at(other).includes(`<${component.name}`));
    if (isUsedInCode) return [];
    const uses = findTags(source).filter((tag) => tag.name === component.name && isWhole(tag));
    const edits: Edit[] = [{ ...span, text: '' }];
    for (const tag of uses) {
      const text = rendered({ component, tag, scope, source }, context);
      if (text === undefined) return [];
      edits.push({ ...outerSpan(tag), text });
    }
    return edits;
  });
};

/** Each `export`, up to the next statement. */
function exportsIn(source: SourceText): Span[] {
  return source.survey.statements.flatMap((paragraph) => {
    const starts = Array.from(source.at(paragraph).matchAll(/^(import|export)\b/gm), ({ index }) => index);
    return starts
      .map((start, index) => ({
        start: paragraph.start + start,
        end: paragraph.start + (starts[index + 1] ?? paragraph.end - paragraph.start),
      }))
      .filter(({ start }) => source.text.startsWith('export', start));
  });
}

function componentAt(span: Span, source: SourceText): Component | undefined {
  const bare = (code: string): string => code.trim().replace(/;$/, '').trim();
  const code = source.at(span);
  const head = heads.map((pattern) => pattern.exec(code)).find(Boolean);
  if (!head) return undefined;
  const [whole, name = '', inParentheses, single] = head;
  const body = bare(code.slice(whole.length));
  const [, steps = '', returned = body] = blockBody.exec(body) ?? [];
  const markup = bare(bare(returned).replace(/^\((.*)\)$/s, '$1'));
  // With a second `return`, what it shows depends on a condition.
  if (!markup.startsWith('<') || !markup.endsWith('>') || /^\s*return\b/m.test(markup)) return undefined;
  return { ...span, name, parameter: inParentheses ?? single ?? '', steps, markup };
}

interface Use {
  component: Component;
  tag: Tag;
  /** The document's imports, and its exports that hold no JSX. */
  scope: string;
  source: SourceText;
}

/** The component's markup with the values of one use. There is none if an expression holds more markup. */
function rendered(use: Use, context: Context): string | undefined {
  const { component, tag, source } = use;
  let rest = component.markup.replace(/\{\s*\/\*.*?\*\/\s*\}/gs, '').replace(/^<>(.*)<\/>$/s, '$1');
  let result = '';
  while (rest.includes('{')) {
    const start = rest.indexOf('{');
    const code = expressionAt(rest, start + 1);
    if (code === undefined) return undefined;
    result += oneLine(rest.slice(0, start));
    if (/^(\w+\.)?children$/.test(code.trim())) result += tag.partner ? source.at(innerSpan(tag)) : '';
    else result += `{${literalFor(code.trim(), use, context)}}`;
    rest = rest.slice(rest.indexOf('}', start + 1 + code.length) + 1);
  }
  return result + oneLine(rest);
}

/** In JSX, a line break beside a tag is nothing, and one between words is a space. */
function oneLine(markup: string): string {
  return markup
    .replace(/\s*\n\s*/g, '\n')
    .replaceAll('>\n', '>')
    .replaceAll('\n<', '<')
    .replaceAll('\n', ' ');
}

function expressionAt(markup: string, start: number): string | undefined {
  try {
    const { end } = parseExpressionAt(markup, start, { ecmaVersion: 'latest', preserveParens: true });
    return /^\s*\}/.test(markup.slice(end)) ? markup.slice(start, end) : undefined;
  } catch {
    return undefined;
  }
}

/** An expression's value as a literal. One that only React could work out is shown as it was typed. */
function literalFor(code: string, { component, tag, scope, source }: Use, context: Context): string {
  const constant = constantOf(code);
  if (constant !== undefined) return JSON.stringify(constant);
  // <CodeBlock> reads such a file by itself.
  if (importsOf(source).some(({ names, from }) => names.has(code) && from.includes('raw-loader!'))) return code;

  const props = [...tag.attributes].map(([name, typed]) => {
    const value = typed.startsWith('{') ? typed.slice(1, -1) : JSON.stringify(typed);
    return `${JSON.stringify(name)}: ${value}`;
  });
  const render = `(${component.parameter}) => { ${component.steps};\nreturn (${code}); }`;
  const at = source.locate(component.start);
  const value = valueAtFirstRender(
    `${scope}\nexport default (${render})({ ${props.join()} });`,
    at.file,
    context.files,
  );
  if (['string', 'number', 'boolean'].includes(typeof value)) return JSON.stringify(value);
  if (value === undefined || value === null) return '""';

  const fix = 'Only React can compute it, so it is shown as you wrote it. Write the value in the page.';
  context.notSupported(at, `A value that <${component.name}> computes`, fix);
  return JSON.stringify(code.replace(/^`(.*)`$/s, '$1'));
}
