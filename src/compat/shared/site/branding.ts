// What the tools have in common in the settings for a site's header and footer.
import { join } from 'node:path';
import type { Nodes } from 'hast';
import { raw } from 'hast-util-raw';
import { isExternal } from '../../../compile/references.ts';
import { type Data, isData, Unknown, unreadPart } from '../../../parse/javascript/values.ts';
import type { BrandingPlan, Omission, Phrase } from '../../../site/branding-plan.ts';
import type { SidebarEntry } from '../../../site/plan.ts';
import type { ConfigReader } from './config-reader.ts';

type Part = Omission['part'];
type LinkList = 'headerLinks' | 'menuLinks' | 'footerLinks';

const pictureFile = /\.(svg|png|jpe?g|gif|webp|avif|ico)$/i;
const styleFile = /\.(css|scss|sass|less|styl)$/;
/** Matches `${new Date().getFullYear()}`, which most copyright notices hold. */
const currentYear = /\$\{\s*new Date\(\)\.getFullYear\(\)\s*\}/g;

const services = 'GitHub GitLab Codeberg Bitbucket Discord Slack Mastodon Bluesky X Twitter LinkedIn YouTube npm RSS';
const serviceNames = `${services} Telegram Matrix Reddit Facebook Instagram Twitch Zulip Docker PyPI`.split(' ');

/** Collects a site's branding. Each value that it is given is carried over, or is listed as an omission. */
export class Branding {
  readonly plan: BrandingPlan;
  private readonly reader: ConfigReader;

  constructor(file: string, reader: ConfigReader) {
    this.plan = { file, headerLinks: [], menuLinks: [], footerLinks: [], footerLines: [], omissions: [] };
    this.reader = reader;
  }

  /** Lists a setting as left out, if it is set. A path or a label names itself, and `fallback` names anything else. */
  omit(part: Part, value: unknown, fallback: string = part): void {
    if (!value) return;
    const written = value instanceof Unknown ? value.code : value;
    const name = typeof written === 'string' ? written.replace(/\s+/g, ' ') : fallback;
    this.plan.omissions.push({ part, name: name.length > 60 ? `${name.slice(0, 60)}…` : name });
  }

  /** The known keys of a setting whose gaps the site's reader reports. */
  known(value: unknown): Data {
    return isData(value) ? value : {};
  }

  /** The known keys of a setting. What only running the config would tell is an omission. */
  record(part: Part, value: unknown): Data {
    if (value instanceof Unknown) this.omit(part, value);
    if (!isData(value)) return {};
    this.omit(part, value[unreadPart]);
    return value;
  }

  /** The objects in a list, read in the same way. */
  records(part: Part, list: unknown): Data[] {
    const items = [list].flat();
    for (const item of items) if (!isData(item)) this.omit(part, item);
    return items.filter(isData).map((item) => this.record(part, item));
  }

  /** Sets the logo. Its paths start from one of `folders`. */
  logo(paths: { light: unknown; dark?: unknown }, folders: string[], standsAlone = false): void {
    const find = (path: unknown): string | undefined => {
      const isPicture = typeof path === 'string' && pictureFile.test(path) && !isExternal(path);
      const candidates = isPicture ? folders.map((folder) => this.reader.firstIn(folder, `./${path}`, path)) : [];
      const file = candidates.find(Boolean);
      if (!file) this.omit('logo', path);
      return file;
    };
    const light = find(paths.light);
    const dark = find(paths.dark);
    const file = light ?? dark;
    if (file) this.plan.logo = { file, darkFile: dark === file ? undefined : dark, standsAlone };
  }

  /** Adds a link. One without a label is named after its icon or its host. */
  link(list: LinkList, label: unknown, address: unknown, icon?: unknown): void {
    const text = typeof label === 'string' ? textOf(label) : '';
    if (typeof address !== 'string' || !address || address === '#') {
      this.omit('links', text || address || label || icon);
      return;
    }
    this.add(list, { label: text || labelOf(address, icon), link: address });
  }

  add(list: LinkList, entry: SidebarEntry): void {
    const isRepeated = entry.link !== undefined && this.plan[list].some(({ link }) => link === entry.link);
    if (!isRepeated) this.plan[list].push(entry);
  }

  /** Adds the links in a piece of HTML. Any other text in it is an omission. */
  linksIn(list: LinkList, html: unknown): void {
    if (typeof html !== 'string') return this.omit('links', html);
    for (const { text, link } of phrasesOf(html)) {
      if (link) this.link(list, text, link);
      else this.omit('links', text.trim());
    }
  }

  /** Adds a line to the footer. Of its HTML, the text and the links are kept. */
  footerLine(value: unknown): void {
    const html = value instanceof Unknown ? withCurrentYear(value.code) : value;
    if (typeof html !== 'string') return this.omit('footer', value);
    const phrases = phrasesOf(html).map(({ text, link }) => ({ text: text || labelOf(link ?? ''), link }));
    if (phrases.some(({ text }) => text.trim())) this.plan.footerLines.push(phrases);
  }

  /** Style sheets are written for their tool's own markup and variables, so they are named and not applied. */
  styles(sheets: unknown): void {
    for (const sheet of [sheets].flat()) {
      const path = isData(sheet) ? (sheet.href ?? sheet.path) : sheet;
      const isInProject = typeof path === 'string' && path.startsWith(this.reader.files.root);
      this.omit('styles', isInProject ? path.slice(this.reader.files.root.length + 1) : path);
    }
  }

  /** Names the style sheets in a folder, and in the folders directly below it. */
  stylesIn(folder: string): void {
    const folders = [folder, ...this.reader.foldersIn(folder).map((name) => join(folder, name))];
    const files = folders.flatMap((each) => this.reader.filesIn(each));
    this.styles(files.filter((file) => styleFile.test(file)).sort());
  }
}

/** The text of a template in which only the year is computed. */
function withCurrentYear(code: string): string | undefined {
  const text = code.replace(currentYear, String(new Date().getFullYear()));
  return /^`([^`$\\]*)`$/.exec(text)?.[1];
}

/** `GitHub` for a link to github.com, and `Discord` for the icon `fontawesome/brands/discord`. */
function labelOf(address: string, icon?: unknown): string {
  const url = URL.parse(address);
  const host = url?.hostname.replace(/^www\./, '') ?? '';
  const iconWords = typeof icon === 'string' ? icon.toLowerCase().split(/[^a-z]+/) : [];
  const words = [...iconWords, ...host.split('.')];
  for (const word of words) {
    const service = serviceNames.find((name) => name.toLowerCase() === word);
    if (service) return service;
  }
  return host || (url?.pathname ?? address);
}

function textOf(html: string): string {
  const texts = phrasesOf(html).map(({ text }) => text);
  return texts.join('').trim();
}

function phrasesOf(html: string): Phrase[] {
  const visit = (node: Nodes): Phrase[] => {
    if (node.type === 'text') return [{ text: node.value }];
    if (node.type === 'root') return node.children.flatMap(visit);
    if (node.type !== 'element' || ['script', 'style', 'svg'].includes(node.tagName)) return [];
    const { href, alt } = node.properties;
    if (node.tagName === 'br') return [{ text: ' ' }];
    if (node.tagName === 'img') return typeof alt === 'string' && alt ? [{ text: alt }] : [];
    const inner = node.children.flatMap(visit);
    if (typeof href === 'string' && !/^(#|javascript:)/i.test(href))
      return [
        {
          text: inner
            .map(({ text }) => text)
            .join('')
            .trim(),
          link: href,
        },
      ];
    return ['p', 'div', 'li'].includes(node.tagName) ? [...inner, { text: ' ' }] : inner;
  };
  return visit(raw({ type: 'root', children: [{ type: 'raw', value: html }] }));
}
