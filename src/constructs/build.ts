import { construct, type Content, isBlank, isElement } from '../model/tree.ts';
import type { Context } from '../parse/context.ts';
import { contentWithLabel } from './construct.ts';
import { constructNamed, constructs } from './index.ts';
import { buildLeniently } from './newer-names.ts';
import { awaitingPlugin, isForPlugin } from './plugin-constructs.ts';
import { unknownDirective } from './unknown.ts';

const adopters = constructs.filter((type) => type.adopt);

/** Makes constructs of the directives, and of the Markdown and HTML that means the same. */
export function buildConstructs(nodes: Content[], context: Context, parent?: Content): Content[] {
  return nodes.flatMap((node) => {
    if (node.type === 'directive') node.label = buildConstructs(node.label, context);
    if ('children' in node && node.children.length) {
      const held = node.children.some((child) => child.type === 'directive');
      node.children = buildConstructs(node.children, context, node);
      // A component that could not be shown was all that it held.
      if (held && isElement(node, 'p') && node.children.every(isBlank)) return [];
    }
    const made = build(node, context, parent);
    if (made === node) return node;
    const list = [made].flat();
    for (const each of list) if (!isBlank(each)) each.position ??= node.position;
    return list;
  });
}

function build(node: Content, context: Context, parent: Content | undefined): Content | Content[] {
  if (isElement(node)) {
    for (const type of adopters) {
      const adopted = type.adopt?.(node, context);
      if (adopted) return adopted;
    }
  }
  if (node.type !== 'directive') return node;
  if (isForPlugin(node, context)) return awaitingPlugin(node);
  const name = node.name.toLowerCase();
  const type = constructNamed(name);
  const form = type?.directives?.[name]?.isLeaf ? 'leaf' : 'container';
  const isRightForm = node.form === 'translated' || node.form === form;
  if (!type || !isRightForm) return unknownDirective(node, context);
  const make = (): Content | Content[] =>
    type.build?.({ ...node, name }, context, parent) ?? construct(name, contentWithLabel(node));
  return type.yieldsToPlugins ? buildLeniently(node, context, make) : make();
}
