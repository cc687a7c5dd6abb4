// Turns what is known of a document's origin into the traits that the core works with.
import type { Context } from '../../../parse/context.ts';
import type { Reader } from '../../../parse/reader.ts';
import type { Traits } from '../../../parse/traits.ts';
import type { Origin } from '../origin.ts';
import { fenceAliases, withMagicComments } from './code.ts';
import { frontMatterRules } from './front-matter.ts';
import { templateValue, toolLeftovers } from './leftovers.ts';
import { keepsImport, rewriteUndefined } from './mdx.ts';
import { markThemedImages } from './themed-images.ts';
import { findTitle } from './title.ts';
import { isSlideNotesName, rewriteUnknown } from './unknown-directives.ts';

/** Another tool's plugin may have a directive with the same name as one of Lectern's. */
const sharedSeverities: Traits['severities'] = { newerDirective: 'warning' };

/** In a documentation tool's site, a mistake that can publish nothing private does not stop the build. */
const siteSeverities: Traits['severities'] = {
  strayClosingLine: 'check',
  brokenContainer: 'warning',
  misusedDirective: 'check',
  missingFile: 'check',
  diagram: 'check',
  formula: 'check',
  mdx: 'check',
};

/** The slide tools show a deck in spite of these. */
const slideToolSeverities: Traits['severities'] = {
  strayClosingLine: 'warning',
  brokenContainer: 'warning',
  diagram: 'warning',
  formula: 'check',
};

const slideToolTraits: Traits = {
  closesInnermost: true,
  nestsFreely: true,
  keepsLayouts: true,
  isPrivateName: isSlideNotesName,
};

/** How the tools start a path from the root of their site: `@site/a.md`, `~/a.md`, `@/a.md`, `@a.md`. */
const rootPrefixes = ['@site/', '~/', '@/', '@'];

/** A tool's reader with all that the tools have in common. */
export function withSharedTraits(reader: Reader, context: Context, origin: Origin): Reader {
  return {
    ...reader,
    traits: { ...traitsOf(origin, context), ...reader.traits },
    frontMatter: frontMatterRules(origin),
    prepare(source) {
      context.importer.rootPrefixes.push(...rootPrefixes);
      reader.prepare?.(source, context);
    },
    async read(source) {
      const parts = await reader.read(source, context);
      for (const { nodes } of parts) markThemedImages(nodes);
      return parts;
    },
  };
}

function traitsOf({ siteTool, isSlideTool }: Origin, context: Context): Traits {
  const traits: Traits = {
    severities: sharedSeverities,
    leftovers: toolLeftovers,
    rewriteUnknown: (node) => rewriteUnknown(node, context),
    fenceAliases,
    rewriteCode: withMagicComments,
  };
  if (siteTool) {
    traits.severities = { ...sharedSeverities, ...siteSeverities };
    traits.leftovers = [...toolLeftovers, templateValue];
    traits.keepsImport = (use) => keepsImport(use, context);
    traits.rewriteUndefined = (use) => rewriteUndefined(use, context);
    traits.findTitle = (nodes, first) => findTitle(nodes, first, context);
  }
  if (!isSlideTool) return traits;
  return { ...traits, ...slideToolTraits, severities: { ...traits.severities, ...slideToolSeverities } };
}
