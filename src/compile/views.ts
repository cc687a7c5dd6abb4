import type { View } from '../constructs/code/render-listing.ts';
import {
  type Construct,
  type Content,
  div,
  element,
  hasClass,
  isBlank,
  isConstruct,
  isElement,
  rewrite,
  text,
  withClass,
} from '../model/tree.ts';

/** The nodes that belong to a view. Speaker notes are left in the slides for the caller to take. */
export function select(nodes: Content[], view: View): Content[] {
  return rewrite(nodes, (node) => {
    if (isConstruct(node, view === 'page' ? 'article' : 'slides')) return node.children;
    if (isConstruct(node, 'article', 'slides') || (view === 'page' && isConstruct(node, 'speaker'))) return [];
    return node;
  });
}

/** Takes the speaker notes out of a slide's nodes, wherever they stand. */
export function takeNotes(nodes: Content[]): { body: Content[]; notes: Content[] } {
  const notes: Content[] = [];
  const body = rewrite(nodes, (node) => {
    if (!isConstruct(node, 'speaker')) return node;
    for (const child of node.children) notes.push(child);
    return [];
  });
  return { body, notes };
}

/** Turns constructs into the elements of the page. `nextId` names a set of tabs. */
export function forPage(nodes: Content[], nextId: () => string): Content[] {
  return rewrite(nodes, (node) => {
    if (isElement(node, 'table')) return element('div', { className: ['table'], tabIndex: 0 }, [node]);
    if (isElement(node, 'img'))
      return { ...node, properties: { ...node.properties, loading: node.properties.loading ?? 'lazy' } };
    if (isElement(node, 'pre')) return { ...node, properties: { ...node.properties, tabIndex: 0 } };
    if (node.type !== 'construct') return labelTask(node);
    if (node.name === 'tab') return node;
    if (node.name === 'tabs') return pageTabs(node, nextId());
    return node.name === 'morph' ? div('morph', node.children) : node.children;
  });
}

function pageTabs({ children }: Construct, id: string): Content[] {
  const tabs = children.filter((child) => isConstruct(child, 'tab'));
  const buttons = tabs.map(({ attributes: { label = '' } }, index) =>
    element(
      'button',
      {
        type: 'button',
        role: 'tab',
        id: `${id}-${index}`,
        ariaControls: [`${id}-panel-${index}`],
        ariaSelected: String(!index),
        tabIndex: index ? -1 : 0,
      },
      [text(label)],
    ),
  );
  // Without JavaScript, the style sheet shows every panel under its label.
  const panels = tabs.map((tab, index) =>
    element(
      'div',
      {
        role: 'tabpanel',
        id: `${id}-panel-${index}`,
        ariaLabelledBy: [`${id}-${index}`],
        dataLabel: tab.attributes.label,
        className: index ? [] : ['selected'],
      },
      tab.children,
    ),
  );
  const rest = children.filter((child) => !isConstruct(child, 'tab'));
  return tabs.length ? [div('tabs', [element('div', { role: 'tablist' }, buttons), ...panels]), ...rest] : rest;
}

function labelTask(node: Content): Content {
  if (!isElement(node, 'input') || node.properties.type !== 'checkbox' || !node.properties.disabled) return node;
  return { ...node, properties: { ...node.properties, ariaLabel: node.properties.checked ? 'Done' : 'Not done' } };
}

/** Turns constructs into the elements of a slide. */
export function forSlides(nodes: Content[]): Content[] {
  return rewrite(nodes, (node) => {
    // Nobody in the room can click.
    if (isElement(node, 'details')) return { ...node, properties: { ...node.properties, open: true } };
    // To reveal.js, any section is a slide.
    if (isElement(node, 'section')) return { ...node, tagName: 'div' };
    if (isElement(node, 'p') && isPicture(node)) return withClass(node, 'picture');
    if (node.type !== 'construct') return labelTask(node);
    if (node.name === 'steps') return node.children.filter((child) => !isBlank(child)).map(asSteps);
    if (node.name === 'tabs') return slideTabs(node);
    if (node.name === 'tab') return node;
    if (node.name !== 'morph') return node.children;
    const versions = node.children.filter((child) => child.type === 'listing');
    return [
      layers(
        'morph',
        versions.map((version) => [version]),
      ),
      ...node.children.filter((child) => child.type !== 'listing'),
    ];
  });
}

/** Whether a paragraph holds nothing but images. */
export function isPicture(node: Content): boolean {
  if (!isElement(node, 'p', 'a', 'picture')) return isElement(node, 'img', 'source');
  const children = node.children.filter((child) => !isBlank(child));
  return children.length > 0 && children.every(isPicture);
}

function asSteps(node: Content): Content {
  if (isElement(node, 'ul', 'ol'))
    return { ...node, children: node.children.map((item) => (isElement(item, 'li') ? asSteps(item) : item)) };
  if (hasClass(node, 'fragment')) return node;
  return isElement(node) ? withClass(node, 'fragment') : div('fragment', [node]);
}

/** Contents that take one another's place, a step each. */
function layers(kind: string, contents: Content[][]): Content {
  return div(
    `layers ${kind}`,
    contents.map((content, index) => div(index ? 'layer fragment custom' : 'layer', content)),
  );
}

function slideTabs({ children }: Construct): Content[] {
  const tabs = children.filter((child) => isConstruct(child, 'tab'));
  const labels = (current: Construct): Content =>
    div(
      'tab-labels',
      tabs.map((tab) => element(tab === current ? 'strong' : 'span', {}, [text(tab.attributes.label ?? '')])),
    );
  return [
    layers(
      'tabs',
      tabs.map((tab) => [labels(tab), ...tab.children]),
    ),
    ...children.filter((child) => !isConstruct(child, 'tab')),
  ];
}
