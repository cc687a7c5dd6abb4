// Checks what a plugin returns, and copies it. The copy is plain data with nothing in it but HTML.
import { inspect } from 'node:util';
import type { Element, Properties } from 'hast';
import { type Content, element, text } from '../model/tree.ts';
import { PluginMistake } from './protocol.ts';

/** docs/plugins.md states these. */
const limits = { depth: 200, nodes: 200_000 };

const elementExample = "{ type: 'element', tagName: 'p', properties: {}, children: [] }";

type Fields = Record<string, unknown>;

const isObject = (value: unknown): value is Fields => typeof value === 'object' && value !== null;

const show = (value: unknown): string => inspect(value, { depth: 0, breakLength: Infinity }).slice(0, 80);

/** Lectern's placeholders are made of these noncharacters. */
const withoutMarks = (value: string): string => value.replace(/[\uFDD0-\uFDEF]/g, '\uFFFD');

/** Throws a `PluginMistake` unless the value is a node of hast, or a list of them. */
export function readHast(returned: unknown): Content[] {
  if (returned === undefined || returned === null)
    throw new PluginMistake('it returned nothing.', 'Return hast, or [] to show nothing.');
  let count = 0;

  const read = (value: unknown, depth: number): Content[] => {
    if (depth > limits.depth)
      throw new PluginMistake('it returned a tree that is too deep.', 'Look for a node that contains itself.');
    if (++count > limits.nodes)
      throw new PluginMistake(
        `it returned more than ${limits.nodes.toLocaleString('en')} nodes.`,
        'Return fewer nodes.',
      );
    if (Array.isArray(value)) return value.flatMap((each) => read(each, depth + 1));
    if (!isObject(value)) throw notHast(value);

    const { type, children = [] } = value;
    if (type === 'comment') return [];
    if (type === 'root') return read(children, depth);
    if (type === 'element') {
      const content = value.tagName === 'template' ? value.content : undefined;
      return [{ ...readElement(value), children: read(content ?? children, depth + 1) }];
    }
    if (type !== 'text' && type !== 'raw') throw notHast(value);
    if (typeof value.value !== 'string')
      throw new PluginMistake(`it returned ${show(value.value)} as a node's text.`, 'Make it a string.');
    return [{ ...text(withoutMarks(value.value)), type }];
  };
  return read(returned, 0);
}

function notHast(value: unknown): PluginMistake {
  const fix =
    typeof value === 'string'
      ? "Write text as { type: 'text', value }, and HTML as { type: 'raw', value }."
      : `Return nodes like ${elementExample}.`;
  return new PluginMistake(`it returned ${show(value)}, which is not a hast node.`, fix);
}

/** An element without its children. */
function readElement({ tagName, properties = {}, data }: Fields): Element {
  if (typeof tagName !== 'string' || !/^[a-z][\w.:-]*$/i.test(tagName))
    throw new PluginMistake(`it returned ${show(tagName)} as a tagName.`, `Write an element like ${elementExample}.`);
  if (!isObject(properties) || Array.isArray(properties))
    throw new PluginMistake(`it returned ${show(properties)} as the properties of <${tagName}>.`, 'Use an object.');
  const made = element(tagName, readProperties(properties, tagName));
  const original = isObject(data) ? data.original : undefined;
  return typeof original === 'number' ? { ...made, data: { original } } : made;
}

const isWord = (value: unknown): value is string | number => typeof value === 'string' || typeof value === 'number';

function readProperties(fields: Fields, tagName: string): Properties {
  const properties: Properties = {};
  for (const [key, value] of Object.entries(fields)) {
    const name = key === 'class' ? 'className' : key;
    if (value === undefined || value === null) continue;
    if (typeof value === 'string') properties[name] = withoutMarks(value);
    else if (typeof value === 'number' || typeof value === 'boolean') properties[name] = value;
    else if (Array.isArray(value) && value.every(isWord))
      properties[name] = value.map((word) => withoutMarks(String(word)));
    else {
      const fix = 'Use a string, a number, true or false, or a list of strings.';
      throw new PluginMistake(`it returned ${show(value)} as the "${key}" of <${tagName}>.`, fix);
    }
  }
  return properties;
}
