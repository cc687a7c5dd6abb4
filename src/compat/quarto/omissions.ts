// Names the settings that change a deck in Quarto, and do nothing here.
import { join } from 'node:path';
import { isFalse } from '../../input/values.ts';
import type { Context } from '../../parse/context.ts';
import { type Options, placeOfOption, projectFolder } from './project.ts';

const omitted = [
  {
    keys: 'filters revealjs-plugins template template-partials abstract',
    fix: 'Write what it adds as Markdown, HTML or CSS.',
  },
  {
    keys: 'mainfont monofont fontsize fontcolor linkcolor backgroundcolor monobackgroundcolor linestretch code-block-bg code-block-border-left code-block-height code-overflow fig-align',
    fix: 'Set it in a Sass theme or a style sheet.',
  },
  {
    keys: 'background-image background-color parallax-background-image',
    fix: 'Give the background to each slide, after its heading.',
  },
  {
    keys: 'number-sections shift-heading-level-by code-fold auto-slide loop shuffle rtl csl',
    fix: 'The slides are shown without it.',
  },
];

export function warnOfOmissions(options: Options, context: Context): void {
  const warn = (key: string, fix: string): void => {
    context.notSupported(placeOfOption(key, context), `The setting "${key}"`, fix);
  };
  const isOn = (key: string): boolean => Boolean(options[key]) && !isFalse(options[key]);
  for (const { keys, fix } of omitted) {
    for (const key of keys.split(' ').filter(isOn)) warn(key, fix);
  }
  if (isOn('toc') && Number(options['toc-depth']) > 1) warn('toc-depth', 'Only the highest headings are listed.');
  if (context.files.exists(join(projectFolder(context), '_brand.yml'))) {
    const fix = 'Set its colours and fonts in a Sass theme.';
    context.notSupported(placeOfOption('brand', context), 'The file _brand.yml', fix);
  }
}
