import { dirname, join, resolve } from 'node:path';
import type { Element } from 'hast';
import { splitHead } from '../../input/head.ts';
import { textValue, valueAt } from '../../input/values.ts';
import type { Line } from '../../model/line.ts';
import { element, text } from '../../model/tree.ts';
import type { Context } from '../../parse/context.ts';
import { type Edit, SourceText } from '../../parse/source-text.ts';
import type { Repair, Replacement } from '../../parse/syntax.ts';
import { readAttributes } from '../../parse/tags.ts';
import { Icons } from '../slidev/icons.ts';
import { fontIcon } from './icon-fonts.ts';
import { type Options, projectFolder, readYaml } from './project.ts';
import { qrCodeOf } from './qr-code.ts';

/** `{{< name arguments >}}`. With a third brace, it is only shown. */
const shortcode = /(?<!\{)\{\{< *([\w-]+) *([^\n]*?) *>\}\}/g;

/** Puts included files and the values of `meta` and `var` into the text, inside fences too. */
export function expand(source: SourceText, options: Options, context: Context): SourceText {
  const edits = [...source.text.matchAll(shortcode)].flatMap(
    ({ 0: whole, 1: name, 2: typed = '', index: start }): Edit[] => {
      const span = { start, end: start + whole.length };
      const argument = typed.replace(/^(["'])(.*)\1$/, '$2');
      if (name === 'include' && source.isAlone(span)) {
        // A path counts from the document, in an included file too.
        const file = resolve(
          argument.startsWith('/') ? projectFolder(context) : dirname(context.file),
          argument.replace(/^\//, ''),
        );
        const read = (all: Line[]): Line[] =>
          expand(new SourceText(/\.q?md$/.test(file) ? splitHead(all).body : all), options, context).lines;
        return [{ ...span, text: context.importer.include(argument, source.locate(start), read, file) }];
      }
      if (name !== 'meta' && name !== 'var') return [];
      const values = name === 'meta' ? options : readYaml(join(projectFolder(context), '_variables.yml'), context);
      const value = textValue(valueAt(argument, values));
      return value ? [{ ...span, text: value }] : [];
    },
  );
  return source.apply(edits);
}

/** The shortcodes that are left after `expand`. */
export const shortcodes: Repair = (source, { context }) => {
  const icons = new Icons(context);
  return source.find(shortcode).map(({ start, end, groups: [, name = '', typed = ''] }): Replacement => {
    const make: Replacement['make'] = async () => {
      if (name === 'video') return [videoOf(typed)];
      if (name === 'kbd') return [element('kbd', {}, [text(typed)])];
      if (name === 'pagebreak') return [];
      const code = name === 'qrcode' && qrCodeOf(typed);
      if (code) return [code];
      const words = typed.split(/\s+/).filter((word) => !word.includes('='));
      const glyph = context.kind === 'deck' && fontIcon(name, words, context);
      if (glyph) return [glyph];
      const place = { ...element('span', {}), position: context.positionAt(source.locate(start)) };
      const icon = name === 'iconify' && (await icons.draw(words.join(':'), place));
      if (icon) return [icon];
      context.notSupported(
        source.locate(start),
        `The shortcode "${name}"`,
        'Replace it with the same content in Markdown.',
      );
      return [replacementFor(name, typed)];
    };
    return { start, end, block: name === 'pagebreak', make };
  });
};

/** An extension's shortcode shows its address, or else its subject. */
function replacementFor(name: string, typed: string): Element {
  const words = typed.split(/[\s"']+/).filter((word) => word && !word.includes('='));
  const href = words.find((word) => /^https?:/.test(word));
  if (href) return element('a', { href }, [text(href.replace(/^https?:\/\//, ''))]);
  return element('small', {}, [text(`[${words.at(-1)?.replace(/.*:/, '') ?? name}]`)]);
}

function videoOf(typed: string): Element {
  const [, url = '', rest = ''] = /^["']?([^\s"']+)["']?(.*)$/.exec(typed) ?? [];
  const { attributes } = readAttributes(rest);
  const size = { width: attributes.get('width'), height: attributes.get('height') };
  if (!/^https?:/.test(url) || /\.(mp4|webm|ogv|mov)$/.test(url))
    return element('video', { src: url, controls: true, ...size });
  const youTube = /(?:youtu\.be\/|youtube\.com\/(?:watch\?v=|embed\/))([\w-]+)/.exec(url)?.[1];
  const src = youTube
    ? `https://www.youtube-nocookie.com/embed/${youTube}`
    : url.replace('//vimeo.com/', '//player.vimeo.com/video/');
  const title = attributes.get('title') ?? 'Video';
  return element('iframe', { src, title, allowFullScreen: true, width: size.width ?? 800, height: size.height ?? 450 });
}
