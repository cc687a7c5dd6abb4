// Finds the import that a snippet lacks, so that the advice can name it.
import type { Problem } from '../problems/problem.ts';
import type { ClassPath } from './class-path.ts';
import { locate } from './program/java-file.ts';
import { placeAt } from './program/lines.ts';
import { missingName, type CompileError } from './program/repairs.ts';
import type { Scope } from './program/scope.ts';
import type { Compiler, Target } from './tools/compiler.ts';

/** The classes whose static members people most often write by their simple names. */
const staticHomes = [
  'java.util.stream.Collectors',
  'java.util.stream.Gatherers',
  'java.util.Comparator',
  'java.util.function.Function',
  'java.util.function.Predicate',
  'java.lang.Math',
  'java.util.Arrays',
  'java.util.Collections',
  'java.util.Objects',
  'java.util.Map',
  'java.util.concurrent.CompletableFuture',
  'java.util.concurrent.Executors',
  'java.util.concurrent.TimeUnit',
  'java.nio.charset.StandardCharsets',
  'java.nio.file.StandardOpenOption',
  'java.time.DayOfWeek',
  'java.time.Month',
  'java.time.format.DateTimeFormatter',
  'java.time.temporal.ChronoUnit',
  'java.time.temporal.TemporalAdjusters',
  'org.junit.jupiter.api.Assertions',
  'org.junit.Assert',
  'org.assertj.core.api.Assertions',
  'org.hamcrest.MatcherAssert',
  'org.hamcrest.Matchers',
  'org.mockito.Mockito',
];

const mostSuggestions = 3;

/** Gives each error about an unknown name the imports that would supply it. */
export function withImports(
  errors: CompileError[],
  target: Target,
  classPath: ClassPath,
  compiler: Compiler,
): Promise<CompileError[]> {
  const complete = async (error: CompileError): Promise<CompileError> => {
    const candidates = await candidatesFor(error, classPath);
    if (candidates.length === 0) return error;
    const imports = await thatCompile(candidates, target, compiler);
    return { ...error, imports: imports.slice(0, mostSuggestions) };
  };
  return Promise.all(errors.map(complete));
}

/** The imports that would fix an error, and their place: before the snippet's first import, else at its start. */
export function importsFor({ imports = [] }: CompileError, { snippet, parts }: Scope): Problem['imports'] {
  const first = parts.find(({ kind }) => kind !== 'package');
  const isAtStart = first === parts[0] && first?.kind !== 'import';
  const before = locate(snippet, isAtStart ? 0 : (first?.tokens[0]?.start ?? 0));
  // Lines of another file may come from the middle of a class.
  const isInFence = before.file === snippet.location.file;
  return imports.length > 0 && isInFence ? { names: imports, before } : undefined;
}

async function candidatesFor(error: CompileError, classPath: ClassPath): Promise<string[]> {
  const name = missingName(error);
  if (!name || error.owner || !error.origin?.part.mentions.has(name)) return [];
  const members = staticHomes.map((home) => `static ${home}.${name}`);
  if (/symbol: +method/.test(error.message)) return members;
  // A variable in lower case is the author's own.
  if (!/^\p{Lu}/u.test(name)) return [];
  const classes = (await classPath.classes()).importable(name);
  const isConstant = name === name.toUpperCase();
  return isConstant ? [...classes, ...members] : [...classes, `java.util.Map.${name}`];
}

/** javac knows which imports exist in a release and on a class path. */
async function thatCompile(imports: string[], target: Target, compiler: Compiler): Promise<string[]> {
  const text = imports.map((name) => `import ${name};\n`).join('');
  const { errors } = await compiler.survey([{ name: 'Imports.java', text: `${text}class Imports {}` }], target);
  if (errors.some(({ file }) => file < 0)) return [];
  const wrongLines = new Set(errors.map(({ position }) => placeAt(text, position).line));
  return imports.filter((_, index) => !wrongLines.has(index + 1));
}
