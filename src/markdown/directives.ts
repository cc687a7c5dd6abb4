import type { Blockquote, Paragraph } from 'mdast';
import { defaultHandlers, type Handlers, type State } from 'mdast-util-to-hast';
import type { ContainerDirective, LeafDirective } from 'satteri';
import { nearMatch, suggest } from '../problems/near-match.ts';
import { callout, callouts, takeAlert } from './callouts.ts';
import type { Context } from './context.ts';
import { checkSlideSettings } from '../slides/settings.ts';
import { construct, type Content, div, element, isBlank, isConstruct, oneLine, text, textOf } from '../model/tree.ts';
import { select } from '../compile/views.ts';

const names = 'speaker article slides steps columns column tabs tab morph note tip caution danger details'.split(' ');

/** What other tools call speaker notes. They are nearer to `note`, which would publish them. */
const privateNames = /^(notes|speakers?[-_]?notes?|presenter.*)$/i;

export function directiveHandlers(context: Context): Handlers {
  return {
    containerDirective(state: State, node: ContainerDirective, parent) {
      const made = container(state, node, parent?.type === 'containerDirective' ? parent.name : undefined, context);
      return { ...made, position: node.position };
    },
    leafDirective: (_: State, node: LeafDirective, parent) => leaf(node, parent?.type === 'root', context),
    blockquote(state: State, node: Blockquote) {
      const alert = takeAlert(node);
      if (!alert) return defaultHandlers.blockquote(state, node);
      return { ...callout(alert.name, alert.label, state.all(node)), position: node.position };
    },
    paragraph(state: State, node: Paragraph) {
      const { start, end } = node.position ?? {};
      for (let line = start?.line ?? 1; end && line <= end.line; line++) {
        const typed = /^[\s>]*(:{3,} *[a-z]+|::slide\b|:{1,2}speaker\s*$)/i.exec(
          context.lines[line - 1]?.text ?? '',
        )?.[1];
        const fix = 'Write it like :::tip[Title] or ::slide{layout=center}, alone on its line, with its quotes closed.';
        if (typed && !context.foreign)
          context.report({ line, column: 1 }, 'error', `This ${typed.trim()} line cannot be read.`, fix, typed);
      }
      const inline = node.children.filter((child) => child.type !== 'text' || child.value.trim());
      // MDX parses `<div>text</div>` on one line as part of a paragraph, which cannot hold it.
      const isBlock = inline.every((child) => child.type === 'mdxJsxTextElement' && blockTag.test(child.name ?? ''));
      return inline.length && isBlock ? state.all(node) : defaultHandlers.paragraph(state, node);
    },
  };
}

const blockTag =
  /^([A-Z].*|div|p|h[1-6]|aside|section|figure|figcaption|details|summary|style|script|table|t[rdh]|[uo]l|li|hr|pre|blockquote)$/;

function container(state: State, node: ContainerDirective, parent: string | undefined, context: Context): Content {
  const [first] = node.children;
  const labelled =
    first?.type === 'paragraph' && (first.data as { directiveLabel?: boolean } | undefined)?.directiveLabel;
  const label = labelled
    ? state.all(node.children.shift()!)
    : node.attributes?.title
      ? [text(node.attributes.title)]
      : [];
  const children = state.all(node);
  const all = label.length ? [element('p', {}, label), ...children] : children;
  const blocks = children.filter((child) => !isBlank(child));
  const refuse = (message: string, fix: string): void => context.report(node, 'error', message, fix);
  const name = node.name.toLowerCase();
  if (callouts.has(name)) return callout(name, label, children);
  // Another tool's plugins make a `<div>` of any container, for the deck's style sheet.
  if (context.foreign && !names.includes(name))
    return /^(note|speak|present)/.test(name) ? construct('speaker', all) : div(name, all);
  if (!context.foreign && (name === 'tab' || name === 'column') && parent?.toLowerCase() !== `${name}s`)
    refuse(`:::${name} stands outside ::::${name}s.`, `Put ::::${name}s above it, and :::: below the last one.`);
  switch (name) {
    case 'speaker':
    case 'article':
    case 'slides':
    case 'steps':
      return construct(name, all);
    case 'details':
      return element('details', {}, [element('summary', {}, label.length ? label : [text('Details')]), ...children]);
    case 'columns':
      return div('columns', all);
    case 'column': {
      const share = Number.parseFloat(node.attributes?.width ?? '');
      return element(
        'div',
        { className: ['column'], style: share > 0 && share < 100 ? `flex:0 1 ${share}%` : undefined },
        all,
      );
    }
    case 'tabs': {
      const stray = blocks.find((block) => !isConstruct(block, 'tab', 'speaker'));
      if (stray && !context.foreign)
        context.report(
          stray,
          'warning',
          'This stands between the tabs, in none of them.',
          'Move it into a :::tab[Label].',
        );
      return construct('tabs', blocks);
    }
    case 'tab': {
      const title = oneLine(label.map(textOf).join(''));
      if (!title) refuse('This tab has no label.', 'Write :::tab[Label].');
      return construct('tab', children, { label: title });
    }
    case 'morph':
      // A version in :::slides is one that the page has just shown, and need not repeat.
      if (select(blocks, 'slides').filter((block) => block.type === 'listing').length < 2 && !context.foreign)
        refuse(':::morph needs two or more fences.', 'Put each version of the code in a fence of its own.');
      return construct('morph', blocks);
    default: {
      const fix = privateNames.test(name) ? 'Did you mean "speaker"?' : suggest(name, names);
      refuse(`:::${node.name} is not a directive.`, name === 'slide' ? 'Did you mean :::slides, or ::slide{…}?' : fix);
      return construct('speaker', all);
    }
  }
}

function leaf(node: LeafDirective, atTop: boolean, context: Context): Content[] {
  if (node.name === 'slide') {
    const fix = 'Move it out of the list, quote or directive around it.';
    if (!atTop && !context.foreign) context.report(node, 'error', '::slide stands inside another block.', fix);
    return [{ ...construct('slide', [], checkSlideSettings(node, context)), position: node.position }];
  }
  const match = privateNames.test(node.name) ? 'speaker' : nearMatch(node.name, ['slide', ...names]);
  const colons = match === 'slide' ? '::' : ':::';
  const fix = match
    ? `Did you mean ${colons}${match}?`
    : 'It is shown as text. The only directive with two colons is ::slide.';
  if (!context.foreign) context.report(node, match ? 'error' : 'warning', `::${node.name} is not a directive.`, fix);
  const { line, column } = node.position!.start;
  return [element('p', {}, [text(context.lines[line - 1]!.text.slice(column - 1))])];
}
