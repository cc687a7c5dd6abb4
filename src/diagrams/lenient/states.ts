import { rewriteModel } from './models.ts';
import { labelOf, renamer, type Statement } from './statements.ts';

/** The first line of a note that has several. */
const noteStart = /^note\s+(left|right) of [^:]*$/i;
const noteEnd = /^end note$/i;
/** `Hot : The water boils` */
const descriptionLine = /^([\p{L}\w-]+)\s*:(?!::)(.+)$/u;
/** `state "The water boils" as Hot` */
const aliasLine = /^state\s+(".*")\s+as\s+([\p{L}\w]+)$/u;
/** `Cold --> Hot : heat`, where either end may be `[*]`. */
const transitionLine = /^(\[\*\]|[\p{L}\w-]+?)\s*-->\s*(\[\*\]|[\p{L}\w-]+)\s*(?::(.*)|;)?$/u;
/** A direction, or the start of a state that holds others. */
const keptLine = /^direction\s|^state\s.*\{$/;
/** A divider, a style, or a kind of state like `<<fork>>`. */
const ignoredLine = /^(--|class\s.*|state\s+\S+\s*(<<|\[\[).*)$/;
/** Captures the id in any line that declares a state. */
const stateLine = /^(?:state\s+(?:".*"\s+as\s+)?)?([\p{L}\w-]+)\s*(?::.*)?$/u;

/** Writes a state diagram in the spelling that Mermaid reads. */
export function rewriteStates([, ...all]: Statement[]): string[] {
  const statements = withoutNoteText(all);
  const descriptions = descriptionsIn(statements);
  const idOf = renamer();
  /** Mermaid allows no hyphen in the id of a state. */
  const plainId = (id: string): string => (id.includes('-') ? idOf(id) : id);
  return rewriteModel('stateDiagram-v2', statements, (text) => {
    const transition = readTransition(text, plainId);
    if (transition) return transition;
    if (keptLine.test(text)) return [text];
    if (ignoredLine.test(text)) return [];
    const id = stateLine.exec(text)?.[1];
    if (!id) return undefined;
    return [`state "${descriptions.get(id) ?? id}" as ${plainId(id)}`];
  });
}

/** Keeps only the first line of each note. */
function withoutNoteText(statements: Statement[]): Statement[] {
  const kept: Statement[] = [];
  let isInNote = false;
  for (const statement of statements) {
    if (isInNote) {
      isInNote = !noteEnd.test(statement.text);
    } else {
      kept.push(statement);
      isInNote = noteStart.test(statement.text);
    }
  }
  return kept;
}

/** The label of each state that has one, by its id. */
function descriptionsIn(statements: Statement[]): Map<string, string> {
  const descriptions = new Map<string, string>();
  for (const { text } of statements) {
    const [, id, description] = descriptionLine.exec(text) ?? [];
    const [, label, alias] = aliasLine.exec(text) ?? [];
    if (id && description) descriptions.set(id, labelOf(description));
    else if (alias && label) descriptions.set(alias, labelOf(label));
  }
  return descriptions;
}

function readTransition(text: string, plainId: (id: string) => string): string[] | undefined {
  const [, from, to, label] = transitionLine.exec(text) ?? [];
  if (!from || !to) return undefined;
  const renamed = [from, to].filter((id) => plainId(id) !== id);
  const lines = renamed.map((id) => `state "${id}" as ${plainId(id)}`);
  const ending = label?.trim() ? ` : ${labelOf(label)}` : '';
  return [...lines, `${plainId(from)} --> ${plainId(to)}${ending}`];
}
