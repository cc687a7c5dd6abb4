// Draws with Mermaid itself, which needs no browser.
import { pathToFileURL } from 'node:url';
import type * as Library from 'mermaid';
import { limits } from '../input/limits.ts';
import { packageFile } from '../installation.ts';
import { escapeAttribute } from '../model/escape.ts';
import { nearMatch } from '../problems/near-match.ts';
import { messageOf } from '../problems/problem.ts';
import { DiagramError, type Drawing, type Remark } from './drawing.ts';
import { respell } from './lenient/respell.ts';
import { reveal, statementsOf } from './lenient/statements.ts';
import { adaptAuthorColours, dimBackdrops, mergeColours } from './mermaid-colours.ts';
import { configFor } from './mermaid-config.ts';
import { describeMermaid } from './mermaid-description.ts';
import { protectLabels } from './mermaid-labels.ts';
import { touchUp } from './mermaid-touch-ups.ts';
import { drawingFrom, parseSvg } from './svg-tree.ts';

const bundle = pathToFileURL(packageFile('lib/mermaid/mermaid.esm.min.mjs')).href;
const { default: mermaid, MermaidError } = (await import(bundle)) as typeof Library;

/** The first words of diagrams, for a hint at a misspelt one. */
const kinds = `flowchart graph sequenceDiagram classDiagram stateDiagram erDiagram xychart pie gantt mindmap gitGraph
  journey timeline quadrantChart requirementDiagram kanban sankey block packet architecture radar treemap`.split(/\s+/);

const mistakeCodes = ['SYNTAX', 'SEMANTIC', 'UNSUPPORTED_DIAGRAM'];

export async function drawMermaid(source: string): Promise<Drawing> {
  if (source.length > limits.diagramCharacters) {
    const message = `This diagram is too large to draw; the limit is ${limits.diagramCharacters} characters.`;
    throw new DiagramError(message, 1, 'It is shown as code. Split it into smaller diagrams.', true);
  }
  const kind = kindOf(source);
  try {
    return await draw(protectLabels(source, kind), kind);
  } catch (error) {
    const isMistake = error instanceof MermaidError && mistakeCodes.includes(error.code);
    if (isMistake) return drawRespelled(source, kind, error);
    const said = error instanceof MermaidError ? error.shortMessage : messageOf(error);
    const fix = 'It is shown as code. Split it into smaller diagrams.';
    throw new DiagramError(`This Mermaid diagram cannot be drawn: ${said}`, 1, fix, true);
  }
}

/** Mermaid's name for the kind of a diagram. */
function kindOf(source: string): string {
  // Front matter with a mistake would hide the kind.
  const [header = { text: '', line: 1 }] = statementsOf(source);
  try {
    return mermaid.detectType(header.text);
  } catch {
    const [typed = ''] = /^[\w-]*/.exec(header.text) ?? [];
    const name = typed.replace(/-(beta|v2|elk)$/, '');
    const match = nearMatch(name, kinds);
    const fix =
      match && match !== name
        ? `Did you mean "${match}"?`
        : `Start it with a diagram type, such as "${match ?? 'flowchart'}".`;
    // It may be right for another version of Mermaid, where each new kind starts as a beta.
    const mayBeRight = kinds.includes(name) || name.startsWith('C4') || (!match && typed.endsWith('-beta'));
    throw new DiagramError(`"${typed}" is not a kind of Mermaid diagram.`, header.line, fix, mayBeRight);
  }
}

async function draw(source: string, kind: string): Promise<Drawing> {
  const light = await mermaid.render('m', source, { config: configFor(kind, 'light') });
  const dark = await mermaid.render('m', source, { config: configFor(kind, 'dark') });
  const svg = parseSvg(reveal(light.svg, escapeAttribute).replaceAll('\u200b', ''));
  mergeColours(svg, parseSvg(dark.svg));
  dimBackdrops(svg);
  adaptAuthorColours(svg);
  touchUp(svg, kind);
  const remarks = light.warnings.filter(isAboutContent).map(({ message, range }) => ({
    line: source.slice(0, range?.start ?? 0).split('\n').length,
    message: `Mermaid warns: ${reveal(message)}`,
    fix: 'Check that the diagram shows what you mean.',
  }));
  return { ...drawingFrom(svg, 1.15, describeMermaid(svg, kind)), remarks };
}

/** A warning about a setting says nothing of what the diagram shows. */
const isAboutContent = ({ code, path }: Library.Warning): boolean => !path && !/^(CONFIG|THEME|LOOK|FONT)/.test(code);

/** Draws a diagram that Mermaid has refused, with a warning, if its meaning is clear. */
async function drawRespelled(source: string, kind: string, refusal: Library.MermaidError): Promise<Drawing> {
  const { line } = refusal;
  const message = `This is not valid Mermaid: ${reveal(refusal.shortMessage)}`;
  const undrawn = new DiagramError(message, line, 'Until you fix it, the diagram is shown as code.', true);
  const respelled = respell(source);
  if (!respelled) throw undrawn;
  const drawing = await draw(respelled.join('\n'), kind).catch(() => undefined);
  if (!drawing) throw undrawn;
  const remarks: Remark[] = [{ line, message, fix: 'Until you fix it, parts of the diagram may be missing.' }];
  return { ...drawing, remarks };
}
