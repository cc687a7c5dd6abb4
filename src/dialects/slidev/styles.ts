import { dirname, join } from 'node:path';
import type { AtRule, Declaration } from 'postcss';
import { decode } from '../../input/decode.ts';
import { wordsOf } from '../../input/values.ts';
import { classesOf, isElement, walk } from '../../model/tree.ts';
import type { Context } from '../../parse/context.ts';
import { rewriteCss } from '../../parse/css.ts';
import type { ForeignSlide } from '../shared/slides.ts';
import { declarationsOf, utilitySheet } from './utilities.ts';

/** A sheet of Slidev's for Lectern's slides. `slide` is the selector of the slide itself. */
export function translateCss(css: string, slide: string): string {
  return rewriteCss(css, (sheet) => {
    sheet.walkAtRules('import', (rule) => void rule.remove());
    sheet.walkAtRules('apply', (rule) => applyUtilities(rule, rule.params));
    sheet.walkDecls(/^--(uno|at-apply)$/, (declaration) => applyUtilities(declaration, declaration.value));
    sheet.walkRules((rule) => {
      rule.selector = rule.selector
        .replace(/\.slidev-(layout|page)(?![\w-])|:root/g, slide)
        .replace(/:deep\(([^()]*)\)/g, '$1');
    });
  });
}

function applyUtilities(node: AtRule | Declaration, names: string): void {
  const declarations = names.split(/[\s"']+/).flatMap((name) => declarationsOf(name) ?? []);
  node.replaceWith(declarations.join('; '));
}

/** The rules for the utilities that the slides use, and the project's own sheets. */
export function deckCss(slides: ForeignSlide[], { file, files }: Context): string {
  const classes = new Set<string>();
  for (const { settings, body } of slides) {
    walk(body, (node) => {
      if (isElement(node)) for (const name of classesOf(node)) classes.add(name);
    });
    for (const name of wordsOf(settings.class)) classes.add(name);
  }
  const own = ['style.css', 'styles/index.css'].flatMap((name) => files.read(join(dirname(file), name)) ?? []);
  return [utilitySheet(classes), ...own.map((bytes) => translateCss(decode(bytes).text, 'section'))].join('\n');
}
