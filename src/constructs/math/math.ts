import type Temml from 'temml';
import { joinLines } from '../../input/lines.ts';
import { escapeAttribute } from '../../model/escape.ts';
import type { Formula } from '../../model/parsed.ts';
import { type Content, element, type Markup, text } from '../../model/tree.ts';
import type { Context } from '../../parse/context.ts';
import { didYouMean, nearMatch } from '../../problems/near-match.ts';
import { messageOf } from '../../problems/problem.ts';
import type { ConstructType } from '../construct.ts';

/** `$$…$$`, or a `math` fence: TeX, drawn as MathML. */
export const math: ConstructType = {
  languages: { math: { description: 'A formula in TeX.' } },
  draw: ({ fence, code }, context) =>
    typeset({ type: 'formula', lines: code, display: true, position: fence.position }, context),
};

const commands =
  'frac sqrt sum prod int lim infty cdot times alpha beta gamma delta lambda theta sigma omega text mathrm mathbb left right begin end log rightarrow'.split(
    ' ',
  );

/** `%` to the end of its line, but not `\%`. */
const comment = /(\\.)|%.*/g;

interface Macros {
  /** Those of `\gdef`, which Temml adds itself. */
  global: Record<string, string>;
  /** Those of `\newcommand`. MathJax keeps them for the document and KaTeX does not, so they count only where needed. */
  earlier: Record<string, string>;
}

const macrosOf = new WeakMap<Context, Macros>();

/** A formula as MathML, with its TeX as the text alternative. */
export async function typeset(formula: Formula, context: Context): Promise<Content> {
  const { default: temml } = await import('temml');
  const macros = macrosOf.get(context) ?? { global: { '\\KaTeX': '\\text{KaTeX}' }, earlier: {} };
  macrosOf.set(context, macros);
  // A comment may be a private remark.
  const source = joinLines(formula.lines).replace(comment, '$1');
  const tex = source.trim();
  try {
    const html = render(temml, source, formula.display, macros).replace(
      '<math',
      () => `<math alttext="${escapeAttribute(tex)}"`,
    );
    const markup: Markup = { type: 'markup', html, text: tex, position: formula.position };
    if (!formula.display) return markup;
    return {
      ...markup,
      html: `<span class="formula" tabindex="0">${html}</span>`,
      height: 40 + 50 * tex.split('\\\\').length,
    };
  } catch (error) {
    reportMistake(error, source, formula, context);
    return element('code', {}, [text(tex)]);
  }
}

function render(temml: typeof Temml, tex: string, displayMode: boolean, macros: Macros): string {
  let html: string;
  try {
    html = temml.renderToString(tex, { displayMode, throwOnError: true, macros: macros.global });
  } catch (error) {
    if (!Object.keys(macros.earlier).length) throw error;
    html = temml.renderToString(tex, {
      displayMode,
      throwOnError: true,
      macros: { ...macros.earlier, ...macros.global },
    });
  }
  if (/\\(newcommand|def)\b/.test(tex))
    Object.assign(macros.earlier, temml.definePreamble(tex, { displayMode, macros: {} }));
  // A reference alone comes without an element around it.
  return html.startsWith('<math') ? html : `<math>${html}</math>`;
}

function reportMistake(error: unknown, tex: string, { lines, display }: Formula, context: Context): void {
  const reason = messageOf(error).replace(
    /^\s*(Temml parse error: |ParseError:)?\s*| at (position|end of input).*/gs,
    '',
  );
  const before = tex.slice(0, (error as { position?: number }).position ?? 0).split('\n');
  const { location } = lines[before.length - 1] ?? { location: context.start };
  const unknown = /\\([a-z]+)/i.exec(reason)?.[1];
  const match = unknown && nearMatch(unknown, commands);
  const fix =
    match && match !== unknown
      ? didYouMean(`\\${unknown}`, `\\${match}`, `\\${match}`)
      : 'Fix the TeX. For plain dollar signs, write \\$\\$.';
  const at = { ...location, column: location.column + (before.at(-1)?.length ?? 0) };
  context.report(
    at,
    display ? context.severityOf('formula') : 'check',
    `This formula cannot be read: ${reason.trim()}`,
    fix,
  );
}
