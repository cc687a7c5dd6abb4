import type { Edit } from '../prose.ts';
import { startTag, type Tag } from '../tags.ts';

/** An attribute's value, where it is known without running the document. */
export function constant(value: string | undefined): string | undefined {
  if (!value?.startsWith('{')) return value;
  const expression = value.slice(1, -1).trim();
  const path = /^(?:useBaseUrl|require)\(\s*['"]([^'"]*)['"]\s*\)(?:\.default)?$/.exec(expression)?.[1];
  if (path) return path.replace(/^@site\/static/, '').replace(expression.startsWith('use') ? /^\/?/ : /^$/, '/');
  if (/^\d+$/.test(expression)) return expression;
  const [, quote, text] = /^(['"`])(.*)\1$/s.exec(expression) ?? [];
  if (text === undefined || text.replace(/\\./gs, '').includes(quote!) || (quote === '`' && /(?<!\\)\$\{/.test(text)))
    return undefined;
  return text.replace(/\\(.)/gs, (_, escaped: string) => (escaped === 'n' ? '\n' : escaped === 't' ? '\t' : escaped));
}

function styleOf(object: string): string {
  const entries = object.matchAll(/\b(\w+): *(?:'([^']*)'|"([^"]*)"|([\d.]+))/g);
  return Array.from(entries, ([, key, single, double, number]) => {
    const unit = /opacity|flex|weight|index|lineHeight/i.test(key!) ? '' : 'px';
    return `${key!.replace(/[A-Z]/g, '-$&').toLowerCase()}: ${single ?? double ?? number + unit}`;
  }).join('; ');
}

/** Docusaurus reads `.md` as MDX, so an element there may have JSX attributes, and in both it may call its helpers. */
export function asHtml(tag: Tag, format: 'md' | 'mdx'): Edit[] {
  const entries = [...tag.attributes];
  const helper = /^\{\s*(useBaseUrl|require)\(/;
  const needed = entries.some(
    ([name, value]) =>
      helper.test(value) ||
      (format === 'md' && (name === 'className' || (name === 'style' && /^\{\{.*:.*\}\}$/s.test(value)))),
  );
  if (!needed) return [];
  const attributes = entries.map(([name, value]) => {
    const written = name === 'style' && value.startsWith('{') ? styleOf(value) : constant(value);
    return [name === 'className' ? 'class' : name, written] as const;
  });
  const text = startTag(tag.name, attributes);
  return [{ ...tag, text: tag.kind === 'empty' ? text.replace(/>$/, ' />') : text }];
}
