// Calls the site's plugins for their directives. This comes after all that is private has been taken out.
import { isDeepStrictEqual } from 'node:util';
import { slug } from 'github-slugger';
import { select } from '../constructs/one-view.ts';
import { pluginPrefix } from '../constructs/plugin-constructs.ts';
import { speaker, takeNotes } from '../constructs/speaker.ts';
import { isolateSvgs, svgNames } from '../constructs/svg.ts';
import type { Ids } from '../model/ids.ts';
import { pluginFor } from '../model/plugins.ts';
import {
  type Construct,
  construct,
  type Content,
  isConstruct,
  isElement,
  rankOf,
  rewrite,
  textOf,
  walk,
} from '../model/tree.ts';
import type { Context } from '../parse/context.ts';
import { callPlugin } from '../plugins/call.ts';
import { PlainTree } from '../plugins/plain-tree.ts';
import { asPluginBlocks } from '../plugins/plugin-blocks.ts';

type Form = 'page' | 'slide';

const awaitsPlugin = (node: Content): node is Construct =>
  node.type === 'construct' && node.name.startsWith(pluginPrefix);

/** Puts what the plugins make in the place of their directives, throughout one document. */
export class PluginViews {
  private readonly context: Context;
  private readonly ids: Ids;
  private readonly keepsNotes: boolean;
  /** The places of the directives that a plugin has failed on. The other view would only repeat the error. */
  private readonly failed = new Set<Content['position']>();
  /** The ids of the headings that plugins have made, so that both views get the same. */
  private readonly headingIds = new Map<string, string>();
  private readonly svgNames = svgNames('lectern-plugin-svg');

  constructor(context: Context, ids: Ids, keepsNotes: boolean) {
    this.context = context;
    this.ids = ids;
    this.keepsNotes = keepsNotes && context.frontMatter.present;
  }

  /** With `form`, the nodes are shown only in that form. */
  async fill(nodes: Content[], form?: Form): Promise<Content[]> {
    const filled: Content[] = [];
    for (const node of nodes) {
      if (awaitsPlugin(node)) {
        const made = form ? await this.make(node, form) : await this.makeBoth(node);
        for (const each of made) filled.push(each);
      } else if ('children' in node) {
        filled.push({ ...node, children: await this.fill(node.children, formWithin(node, form)) });
      } else {
        filled.push(node);
      }
    }
    return filled;
  }

  private async makeBoth(node: Construct): Promise<Content[]> {
    const page = takeNotes(await this.make(node, 'page')).body;
    if (!this.context.frontMatter.present) return page;
    const slide = await this.make(node, 'slide');
    const notes = slide.filter((each) => isConstruct(each, 'speaker'));
    const shown = slide.filter((each) => !isConstruct(each, 'speaker'));
    if (isDeepStrictEqual(page, shown)) return slide;
    return [construct('article', page), construct('slides', shown), ...notes];
  }

  /** One form of a directive, followed by its notes. The plugin never gets those. */
  private async make(node: Construct, form: Form): Promise<Content[]> {
    const inView = select(node.children, form === 'page' ? 'page' : 'slides');
    const written = takeNotes(await this.fill(inView, form));
    const made = takeNotes(await this.call(node, form, written.body));
    const notes = [...written.notes, ...made.notes];
    if (!notes.length || !this.keepsNotes) return made.body;
    return [...made.body, { ...construct('speaker', notes), position: node.position }];
  }

  /** If the plugin fails, the children stand as they are. */
  private async call(node: Construct, form: Form, children: Content[]): Promise<Content[]> {
    const { plugins, lang } = this.context;
    const name = node.name.slice(pluginPrefix.length);
    const plugin = pluginFor('constructs', name, plugins);
    const tree = new PlainTree(children);
    // Each view gets a copy of its own, since later steps change elements in place.
    const unchanged = (): Content[] => tree.restore(structuredClone(tree.nodes));
    if (!plugins || !plugin || this.failed.has(node.position)) return unchanged();

    const call = { kind: form, name, attributes: node.attributes, children: tree.nodes, lang, labels: plugins.labels };
    const returned = await callPlugin(plugin, call, node, this.context);
    if (!returned) {
      this.failed.add(node.position);
      return unchanged();
    }
    this.isolateOwnSvgs(returned);
    const restored = tree.restore(asPluginBlocks(returned, node));
    this.nameHeadings(restored, node);
    // reveal.js's way of writing notes keeps them private here too.
    return rewrite(restored, (each) => (isElement(each) && speaker.adopt?.(each, this.context)) || each);
  }

  /** The author's SVGs are isolated already. */
  private isolateOwnSvgs(returned: Content[]): void {
    walk(returned, (node) => {
      if (!isElement(node, 'svg')) return true;
      if (node.data?.original === undefined) isolateSvgs([node], this.svgNames);
      return false;
    });
  }

  /** Gives an id to each heading that the plugin has made. */
  private nameHeadings(nodes: Content[], directive: Construct): void {
    const seen = new Map<string, number>();
    walk(nodes, (node) => {
      if (!isElement(node) || !rankOf(node) || node.properties.id) return;
      const name = slug(textOf(node).trim());
      seen.set(name, (seen.get(name) ?? 0) + 1);
      const key = [directive.position?.start.line, name, seen.get(name)].join();
      const id = this.headingIds.get(key) ?? this.ids.claim(name);
      this.headingIds.set(key, id);
      node.properties.id = id;
    });
  }
}

/** The only form that the children of a node are shown in, if there is just one. Notes look like the page. */
function formWithin(node: Content, outer: Form | undefined): Form | undefined {
  if (isConstruct(node, 'speaker')) return 'page';
  if (outer) return outer;
  if (isConstruct(node, 'article')) return 'page';
  return isConstruct(node, 'slides') ? 'slide' : undefined;
}
