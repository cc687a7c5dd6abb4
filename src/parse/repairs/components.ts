import { htmlElements } from '../../model/html-names.ts';
import type { Content } from '../../model/tree.ts';
import { mayBePrivate } from '../containers.ts';
import { contentOf } from '../flush-left.ts';
import type { Repair, Replacement } from '../syntax.ts';
import { findTags, isWhole, outerSpan, type Tag } from '../tags.ts';

/** `<Chart />`, but not `<TABLE>` or `<Table>`, which are HTML. */
const isComponent = (tag: Tag): boolean =>
  /^[A-Z].*[a-z]/.test(tag.name) && !htmlElements.has(tag.name.toLowerCase()) && isWhole(tag);

/** A `.md` document cannot run a component. It is reported, and only its content is shown. */
export const componentsInMarkdown: Repair = (source, parser) => {
  if (parser.syntax.format !== 'md' || !/<\/[A-Z]|\/>/.test(source.text)) return [];
  return findTags(source)
    .filter(isComponent)
    .map((tag): Replacement => {
      const span = outerSpan(tag);
      const block = source.isAlone(span);
      const make = async (): Promise<Content[]> => {
        const isPrivate = mayBePrivate(tag.name);
        const message = `The component <${tag.name}> cannot run in a .md file.`;
        const fix = 'To run a component, rename the file to .mdx and import it.';
        parser.context.report(source.locate(tag.start), isPrivate ? 'error' : 'warning', message, fix);
        if (isPrivate) return [];
        const lines = contentOf(tag, source);
        return block ? parser.blocks(lines) : parser.inline(lines);
      };
      return { ...span, block, make };
    });
};
