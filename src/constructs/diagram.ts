import { diagramLanguages, drawDiagram } from '../diagrams/diagram.ts';
import type { ConstructType } from './construct.ts';

/** A `mermaid`, `dot` or `plantuml` fence. One that cannot be drawn stays a code block. */
export const diagram: ConstructType = { languages: diagramLanguages, draw: drawDiagram };
