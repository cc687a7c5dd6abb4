import { isDirective } from '../model/parsed.ts';
import {
  type Construct,
  construct,
  type Content,
  div,
  element,
  isBlank,
  isConstruct,
  oneLine,
  text,
  wordsOf,
} from '../model/tree.ts';
import { type ConstructType, isStrict, titleAttribute } from './construct.ts';
import { layers } from './layers.ts';

const labelsHeight = 64;

/** `::::tabs`, holding a `:::tab[Label]` for each. On a slide, each tab is a step. */
export const tabs: ConstructType = {
  directives: {
    tabs: { description: 'Shows one `:::tab` at a time. On a slide, each tab is a step.' },
    tab: { description: 'One tab of `::::tabs`.', needsLabel: true, attributes: titleAttribute },
  },
  build(node, context, parent) {
    const refuse = (message: string, fix: string): void =>
      context.report(node, context.severityOf('misusedDirective'), message, fix);
    if (node.name === 'tabs') {
      const blocks = node.children.filter((child) => !isBlank(child));
      const stray = blocks.find((block) => !isConstruct(block, 'tab', 'speaker'));
      if (stray && !context.traits.nestsFreely)
        context.report(
          stray,
          'warning',
          'This content is between the tabs, not inside one.',
          'Move it into a :::tab[Label].',
        );
      return construct('tabs', blocks);
    }
    const label = wordsOf(node.label) || oneLine(node.attributes.title ?? '');
    if (!label && node.form !== 'translated') refuse('This tab has no label.', 'Write :::tab[Label].');
    if (isDirective(parent, 'tabs')) return construct('tab', node.children, { label });
    if (isStrict(node, context))
      refuse(':::tab is outside ::::tabs.', 'Put ::::tabs above it, and :::: below the last one.');
    return construct('tabs', [construct('tab', node.children, { label })]);
  },
  page: (node, nextId) => (node.name === 'tab' ? node : onPage(node, nextId())),
  slide: (node) => (node.name === 'tab' ? node : onSlide(node)),
  height(node, ruler) {
    if (isConstruct(node, 'tab')) return ruler.heightOf(node.children);
    return labelsHeight + Math.max(0, ...node.children.map((tab) => ruler.heightOf([tab])));
  },
  divide(node, cutter) {
    if (isConstruct(node, 'tab')) return undefined;
    return node.children
      .flatMap((tab) => cutter.divide(tab, labelsHeight))
      .map((tab) => ({ ...node, children: [tab] }));
  },
};

const tabsOf = ({ children }: Construct): Construct[] => children.filter((child) => isConstruct(child, 'tab'));
const othersOf = ({ children }: Construct): Content[] => children.filter((child) => !isConstruct(child, 'tab'));

function onPage(node: Construct, id: string): Content[] {
  const buttons = tabsOf(node).map(({ attributes: { label = '' } }, index) => {
    const properties = {
      type: 'button',
      role: 'tab',
      id: `${id}-${index}`,
      ariaControls: [`${id}-panel-${index}`],
      ariaSelected: String(!index),
      tabIndex: index ? -1 : 0,
    };
    return element('button', properties, [text(label)]);
  });
  // Without JavaScript, the style sheet shows every panel under its label.
  const panels = tabsOf(node).map(({ attributes, children }, index) => {
    const properties = {
      role: 'tabpanel',
      id: `${id}-panel-${index}`,
      ariaLabelledBy: [`${id}-${index}`],
      dataLabel: attributes.label,
      className: index ? [] : ['selected'],
    };
    return element('div', properties, children);
  });
  if (!panels.length) return othersOf(node);
  return [div('tabs', [element('div', { role: 'tablist' }, buttons), ...panels]), ...othersOf(node)];
}

function onSlide(node: Construct): Content[] {
  const all = tabsOf(node);
  const labels = (current: Construct): Content[] =>
    all.map((tab) => element(tab === current ? 'strong' : 'span', {}, [text(tab.attributes.label ?? '')]));
  const contents = all.map((tab) => [div('tab-labels', labels(tab)), ...tab.children]);
  return [layers('tabs', contents), ...othersOf(node)];
}
