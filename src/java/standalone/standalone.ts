// "Copy as program": a snippet and all that it needs, as one file that `java Main.java` runs.
import { basename } from 'node:path';
import type { JavaSettings } from '../../config/java.ts';
import type { Snippet } from '../../model/snippet.ts';
import { isExcerpt } from '../excerpt.ts';
import { coordinatesOf } from '../libraries/resolve-libraries.ts';
import { hasModifier, qualifiedName, type Part } from '../program/parts.ts';
import { chainOf, isCode, scopesOf, type Scope } from '../program/scope.ts';
import { endOf, skipGroup, type Token } from '../program/tokens.ts';
import { replacedVariables, without } from '../program/wrapper.ts';
import { arrange, type Arrangement } from './arrange.ts';
import { entryOf } from './entry.ts';
import { hiddenMember, hiddenStatements, outputSwitch } from './hide-output.ts';
import { flatten } from './imports.ts';
import { isOffered } from './offered.ts';
import { printResults, showValue } from './print-results.ts';
import { planPrinting, type Printing } from './printing.ts';
import type { SharedClass } from './shared-classes.ts';

/** A snippet as a whole file. The snippet is given by its index in the document. */
export interface Standalone {
  snippet: number;
  text: string;
}

/** The program of each snippet of a document that gets one. */
export function standalonePrograms(snippets: Snippet[], settings: JavaSettings, shared: SharedClass[]): Standalone[] {
  const scopes = scopesOf(snippets.filter((snippet) => !isExcerpt(snippet, settings)));
  const offered = scopes.filter((scope) => isOffered(scope, settings));
  return offered.map((scope) => ({
    snippet: snippets.indexOf(scope.snippet),
    text: programOf(scope, settings, shared),
  }));
}

function programOf(scope: Scope, settings: JavaSettings, shared: SharedClass[]): string {
  const arrangement = arrange(scope);
  const parts = [...arrangement.types, ...arrangement.members, ...arrangement.body];
  const configured = settings.imports.map((name) => name.replace(/^\s*import\s+|[\s;]+$/g, ''));
  // An earlier snippet of a later release may have imported a module.
  const importsModules = (scope.snippet.options.release ?? settings.release ?? Infinity) >= 23;
  const importsOf = (part: Part): string[] => {
    const { imports, packageName } = scope.document.get(part.snippet)!;
    const all = [...configured, ...imports.map(qualifiedName), `${packageName}.*`];
    return all.filter((name) => importsModules || !name.startsWith('module '));
  };
  const packages = parts.map((part) => scope.document.get(part.snippet)!.packageName);
  const { classes, edits, imports } = flatten(
    parts.map((part) => ({ part, imports: importsOf(part) })),
    shared,
    packages,
  );
  const types = [...arrangement.types, ...classes];
  const importLines = imports.map((name) => `import ${name};`).join('\n');
  const code = [importLines, ...[...parts, ...classes].map((part) => textOf(part, edits))].join('\n');
  // A library may reach a class by reflection, and so need it to be public. In one file, only a nested class can be.
  const nests = types.some((type) => hasModifier(type, 'public')) && libraryName.test(code);
  const placed = {
    ...arrangement,
    ...(nests ? { members: [...arrangement.members, ...types], types: [] } : { types }),
  };
  const printing = planPrinting(scope, placed, settings, edits);
  const blocks = writeClasses(scope, placed, edits, printing);
  const text = [headerOf(scope, settings, [importLines, ...blocks].join('\n')), importLines, ...blocks]
    .filter(Boolean)
    .join('\n\n');
  return `${text}\n`;
}

/** Matches a name from outside the JDK: in an import, or written in full as `org.example.Pot`. */
const libraryName =
  /^import (?:static )?(?!(?:static |module )|java\.|javax\.(?:swing|sql|script|crypto|net|xml|tools|lang)\b)|^[^"/\n]*(?<![\w.])(?:com|org|io|net|dev)(?:\.[a-z]\w*)+\.[A-Z]/m;

function headerOf({ snippet }: Scope, settings: JavaSettings, code: string): string {
  const { libraries, project, preview } = settings;
  const release = snippet.options.release ?? settings.release;
  const needed = [
    ...libraries.map((each) => (coordinatesOf(each) ? each : basename(each))),
    ...(project ? ['the classes of this project'] : []),
  ];
  const needsLibraries = needed.length > 0 && libraryName.test(code);
  const flags = [
    /^\s*assert\b/m.test(code) && '-ea',
    preview && `--enable-preview --source ${release ?? 'N'}`,
    needsLibraries && '-cp "lib/*"',
  ];
  const command = ['java', ...flags.filter(Boolean), 'Main.java'].join(' ');
  const version = release && release > 11 ? ` with Java ${release} or later` : '';
  const lines = [`Save this as Main.java, and run it${version}: ${command}`];
  if (needsLibraries)
    lines.push('It needs these in the folder lib, with their dependencies:', ...needed.map((each) => `  ${each}`));
  return lines.map((line) => `// ${line}`).join('\n');
}

/** What only a member of a class may have. */
const memberModifiers = /^(?:public|protected|private|static)$/;

/** The class with `main` comes first, as that is the one that `java` starts. */
function writeClasses(
  scope: Scope,
  { body, members, types }: Arrangement,
  edits: Map<Token, string>,
  printing: Printing,
): string[] {
  const { ownMain, launched, call } = entryOf(scope, [...types, ...members]);
  const beside = (list: Part[]): string[] =>
    list.map((part) => textOf(part, new Map([...edits, ...without(part, memberModifiers)])));
  if (launched && members.length === 0 && body.length === 0)
    return beside([launched, ...types.filter((part) => part !== launched)]);

  const statements = writeStatements(scope, body, edits, printing);
  if (call) statements.push(call);
  // Members are static unless the code speaks of an object.
  const isObject = [...members, ...body].some((part) => part.kind !== 'type' && usesThis(part.tokens));
  const declarations = members.map((part) => {
    const isStatic = !hasModifier(part, 'static') && part !== ownMain && (!isObject || part.kind === 'type');
    const text = isStatic ? asStatic(part, edits) : textOf(part, edits);
    return printing.hiddenMembers.includes(part) ? hiddenMember(text, isStatic || hasModifier(part, 'static')) : text;
  });
  const name = [...types, ...members].some(({ names }) => names[0] === 'Main') ? 'Program' : 'Main';
  const parameter = body.some((part) => part.mentions.has('args')) ? 'commandLine' : 'args';
  const throwing = body.some((part) => part.mentions.has('Throwable')) ? 'Throwable' : 'Exception';
  const method = (header: string, lines: string[]): string =>
    `${header} throws ${throwing} {\n${indent(lines.join('\n'))}\n}`;
  const main = `public static void main(String[] ${parameter})`;
  const methods = isObject
    ? [method(main, [`new ${name}().run();`]), method('void run()', statements)]
    : [method(main, statements)];
  // A static field must be set before the first block that uses it runs.
  const before = printing.hiddenMembers.length > 0 ? [outputSwitch] : [];
  const after = [
    ...(printing.callsShowValue ? [showValue] : []),
    ...(printing.hidesStatements && before.length === 0 ? [outputSwitch] : []),
  ];
  const inside = [...before, ...declarations, ...(ownMain ? [] : methods), ...after].join('\n\n');
  return [`public class ${name} {\n${indent(inside)}\n}`, ...beside(types)];
}

function asStatic(part: Part, edits: Map<Token, string>): string {
  const [access] = without(part, /^(?:public|protected|private)$/).keys();
  if (!access) return textOf(part, edits, 'static ');
  return textOf(part, new Map([...edits, [access, `${access.text} static`]]));
}

/** Whether `this` stands outside the body of any anonymous class. */
function usesThis(tokens: Token[]): boolean {
  for (let at = 0; at < tokens.length; at++) {
    if (tokens[at]?.text === 'this') return true;
    if (tokens[at]?.text !== 'new') continue;
    const afterArguments = skipGroup(
      tokens,
      tokens.findIndex(({ text }, index) => index > at && /^[([]$/.test(text)),
    );
    const hasBody = afterArguments > at && tokens[afterArguments]?.text === '{';
    if (hasBody) at = skipGroup(tokens, afterArguments) - 1;
  }
  return false;
}

function writeStatements(scope: Scope, body: Part[], edits: Map<Token, string>, printing: Printing): string[] {
  const renamed = replacedVariables(body, (name, index) => `${name}${index}`);
  const write = (part: Part): string => {
    const all = new Map([...edits, ...(renamed.get(part) ?? []), ...without(part, memberModifiers)]);
    if (printing.results && part.snippet === scope.snippet) printResults(part, all);
    const last = part.tokens.at(-1)!;
    if (part.kind !== 'expression') return textOf(part, all);
    const final = part.tokens.findLast(({ text }) => text !== ';') ?? last;
    const isCall = (all.get(final) ?? final.text).endsWith(')');
    if (last.text !== ';') all.set(last, `${all.get(last) ?? last.text};`);
    return textOf(part, all, isCall ? '' : `Object value${body.indexOf(part)} = `);
  };
  const partsOf = (snippet: Snippet): Part[] => body.filter((part) => part.snippet === snippet);
  const writeEarlier = ({ snippet }: Scope): string[] => {
    const parts = partsOf(snippet);
    if (snippet.options.throws === undefined) return parts.map(write);
    // It ends by throwing, and the snippet that continues it still has to run.
    const last = parts.slice(parts.findLastIndex((part) => !isCode(part)) + 1);
    const caught = `try {\n${indent(last.map(write).join('\n'))}\n} catch (Throwable expected) {}`;
    return [...parts.filter((part) => !last.includes(part)).map(write), caught];
  };
  const earlier = chainOf(scope).slice(0, -1).flatMap(writeEarlier);
  return [...(printing.hidesStatements ? hiddenStatements(earlier) : earlier), ...partsOf(scope.snippet).map(write)];
}

/** Matches a comment that speaks to Lectern, on a line of its own: `// #region name`, `// ^? String`. */
const markerLine = /^[ \t]*\/\/[ \t]*(?:(?:#?(?:end)?region|ANCHOR(?:_END)?)\b|\^\?).*\n/gm;

/** A part with the comments above it and at the end of its last line. `prefix` goes before its modifiers. */
function textOf(part: Part, edits: Map<Token, string>, prefix = ''): string {
  const { code } = part.snippet;
  const lineRest = (offset: number): string => /^[ \t]*(?:\/\/.*)?/.exec(code.slice(offset))?.[0] ?? '';
  let offset = part.start === 0 ? 0 : part.start + lineRest(part.start).length;
  let text = '';
  for (const [index, token] of part.tokens.entries()) {
    const written = edits.get(token) ?? token.text;
    const isDroppedWord = written === '' && part.modifiers.includes(token);
    text += code.slice(offset, token.start) + (index === 0 ? prefix : '') + written;
    offset = endOf(token) + (isDroppedWord && code[endOf(token)] === ' ' ? 1 : 0);
  }
  const whole = (text + lineRest(part.end)).replace(markerLine, '').trimEnd();
  return isCode(part) || part.kind === 'variable' ? whole.replace(/^\n/, '') : whole.replace(/^\n+/, '');
}

const indent = (text: string): string => text.replace(/^\n+/, '').replace(/^(?=.)/gm, '    ');
