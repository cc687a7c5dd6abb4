// Notes and hidden slides may declare things for the whole document: footnotes and code. Public text gets none.
import { labelOf } from '../constructs/footnotes.ts';
import { isNotes } from '../constructs/unknown.ts';
import { isDirective, type Part } from '../model/parsed.ts';
import { type Content, isConstruct, walk } from '../model/tree.ts';
import type { Context } from '../parse/context.ts';

type Audience = 'everyone' | 'speaker' | 'nobody';

/** A node, with the list that holds it and with who may see it. */
interface Placed {
  node: Content;
  siblings: Content[];
  audience: Audience;
  part: Part;
}

const moveFix = 'Move its definition out of the notes or the hidden slide.';

/** Whether a part holds a `::slide{hidden}`, before or after its constructs are built. */
export function hidesSlide(nodes: Content[]): boolean {
  let found = false;
  walk(nodes, (node) => {
    const isSettings = isDirective(node, 'slide') || isConstruct(node, 'slide');
    if (isSettings && 'hidden' in node.attributes) found = true;
  });
  return found;
}

/** Cuts the ties from public text to what private text declares, and marks the private fences. */
export function separateDeclarations(parts: Part[], context: Context): void {
  const placed = parts.flatMap((part) => placeNodes(part, context));
  for (const { node, audience } of placed) {
    if (node.type === 'fence' && audience !== 'everyone') node.isPrivate = true;
  }
  separateFootnotes(placed, context);
}

/** The nodes of a part that declare something or may use a declaration. */
function placeNodes(part: Part, context: Context): Placed[] {
  const placed: Placed[] = [];
  const visit = (siblings: Content[], audience: Audience): void => {
    for (const node of siblings) {
      const matters = node.type === 'fence' || node.type === 'construct';
      if (matters) placed.push({ node, siblings, audience, part });
      const inner = audience === 'everyone' && isNotes(node, context) ? 'speaker' : audience;
      if (node.type === 'directive') visit(node.label, inner);
      if ('children' in node) visit(node.children, inner);
    }
  };
  const isHidden = context.kind === 'deck' && hidesSlide(part.nodes);
  visit(part.nodes, isHidden ? 'nobody' : 'everyone');
  return placed;
}

function remove({ node, siblings }: Placed): void {
  const index = siblings.indexOf(node);
  if (index >= 0) siblings.splice(index, 1);
}

/** The footnotes of hidden slides go. Those of the notes get labels that only the notes use. */
function separateFootnotes(placed: Placed[], context: Context): void {
  const definitions = placed.flatMap(({ node, ...place }) =>
    isConstruct(node, 'footnote') ? { ...place, node, label: labelOf(node) } : [],
  );
  if (definitions.every(({ audience }) => audience === 'everyone')) return;
  const byLabel = Map.groupBy(definitions, ({ label }) => label);
  const inNotes = (label: string): string => `${label}-in-notes`;

  for (const each of placed) {
    const { node, audience, part } = each;
    if (!isConstruct(node, 'footnote-reference') || audience === 'nobody') continue;
    const label = labelOf(node);
    const candidates = byLabel.get(label) ?? [];
    const isPublic = candidates.some((candidate) => candidate.audience === 'everyone');
    const spoken = candidates.filter((candidate) => candidate.audience === 'speaker');
    const meansSpoken = spoken.some((candidate) => !isPublic || candidate.part === part);
    if (audience === 'speaker' && meansSpoken) {
      node.attributes.id = inNotes(label);
    } else if (candidates.length && !isPublic) {
      context.report(node, 'warning', 'This footnote is defined only in private text, so it is left out.', moveFix);
      remove(each);
    }
  }
  for (const definition of definitions) {
    if (definition.audience === 'nobody') remove(definition);
    if (definition.audience === 'speaker') definition.node.attributes.id = inNotes(definition.label);
  }
}
