// Icons come from the Iconify sets that the author's project has installed, as they do in Slidev.
import { join } from 'node:path';
import { getIconData } from '@iconify/utils/lib/icon-set/get-icon';
import { iconToSVG } from '@iconify/utils/lib/svg/build';
import type { Element } from 'hast';
import { classesOf, element, isElement, text, walk } from '../../model/tree.ts';
import type { Context } from '../../parse/context.ts';
import { parseHtml } from '../../parse/html.ts';
import { findPackage, readJson } from './packages.ts';

type IconSet = Parameters<typeof getIconData>[0];

/** The start of an icon's name, for the sets that decks use most. Others are known only when they are installed. */
const usualSet =
  /^(carbon|mdi(-light)?|ph|logos|twemoji|uim|uil|ri|tabler|fa\d?(-(solid|regular|brands))?|fluent(-emoji(-flat)?)?|ic|bi|bx|lucide|noto(-v1)?|emojione(-v1)?|fxemoji|openmoji|devicon|octicon|ion|codicon|heroicons|material-symbols|(simple|vscode|skill|eos|game)-icons|svg-spinners)(?=-)/;

/** What stands where something cannot be drawn. */
export const standIn = (name: string): Element => element('span', { className: ['stand-in'] }, [text(name)]);

export class Icons {
  private readonly sets = new Map<string, IconSet | undefined>();
  private readonly context: Context;

  constructor(context: Context) {
    this.context = context;
  }

  /** The icon that `mdi-check`, `mdi:check` or `MdiCheck` names, or its stand-in. There is neither for another name. */
  async draw(written: string, node: Element): Promise<Element | undefined> {
    const name = written
      .replace(/(?<=[a-z\d])(?=[A-Z])|:/g, '-')
      .toLowerCase()
      .replace(/^i(con)?-/, '');
    const words = name.split('-');
    for (const length of [3, 2, 1].filter((each) => each < words.length)) {
      const set = this.set(words.slice(0, length).join('-'));
      const icon = set && getIconData(set, words.slice(length).join('-'));
      if (icon) return this.asSvg(icon, name, node);
    }
    const prefix = /^(?:i-)?([\w-]+):/.exec(written)?.[1] ?? usualSet.exec(name)?.[0];
    if (!prefix) return undefined;
    if (this.set(prefix))
      this.context.notSupported(node, `The icon "${name}"`, `The set "${prefix}" has no icon with that name.`);
    else
      this.context.notSupported(
        node,
        `The icon set "${prefix}"`,
        `Install it in the project: npm install @iconify-json/${prefix}`,
      );
    return { ...node, tagName: 'span', children: [standIn(name.slice(prefix.length + 1))] };
  }

  private set(prefix: string): IconSet | undefined {
    if (!this.sets.has(prefix)) {
      const [own, all] = [`@iconify-json/${prefix}`, '@iconify/json'].map((name) => findPackage(name, this.context));
      const file = own ? join(own, 'icons.json') : all && join(all, 'json', `${prefix}.json`);
      const set = (file ? readJson(file, this.context) : undefined) as IconSet | undefined;
      this.sets.set(prefix, set?.icons && set);
    }
    return this.sets.get(prefix);
  }

  private async asSvg(
    icon: Parameters<typeof iconToSVG>[0],
    name: string,
    node: Element,
  ): Promise<Element | undefined> {
    const { attributes, body } = iconToSVG(icon, { height: '1.2em' });
    const nodes = await parseHtml([{ type: 'raw', value: `<svg>${body}</svg>` }]);
    walk(nodes, (each) => void delete each.position);
    const svg = nodes.find((each) => isElement(each));
    const className = ['slidev-icon', ...classesOf(node)];
    return (
      svg && { ...svg, properties: { ...node.properties, ...attributes, className, role: 'img', ariaLabel: name } }
    );
  }
}
