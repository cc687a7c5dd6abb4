import { delimiter } from 'node:path';
import type { Program } from '../program/program.ts';
import { wrapperName } from '../program/wrapper.ts';
import { hash } from '../../snippets/cache.ts';
import type { Cache } from './cache.ts';
import type { CompileServer } from './compile-server.ts';

/** An error of javac. */
export interface Diagnostic {
  /** An index into the files compiled, or -1. */
  file: number;
  position: number;
  /** The code around `position` that it is about. Each is -1 if javac does not know. */
  start?: number;
  end?: number;
  /** Whether the parser found it. */
  syntax: boolean;
  code: string;
  /** As the javac command prints it. */
  message: string;
  /** The same with the full names of classes. */
  qualified: string;
  /** If it is about a member that does not exist, those that do. */
  members: string[];
  /** The full name of the class that lacks the member. */
  owner?: string;
}

/** Text to put in place of a range of one of the files compiled. */
export interface Edit {
  file: number;
  start: number;
  end: number;
  text: string;
}

/** A fragment's errors, and the edits after which javac can judge more of it. */
export interface Survey {
  errors: Diagnostic[];
  edits: Edit[];
}

export interface SourceFile {
  name: string;
  text: string;
}

/** What code is compiled against. */
export interface Target {
  release: number;
  /** Whether preview features are on. */
  preview?: boolean;
  classPath: string[];
  /** Changes when the content of the class path does. */
  identity: string;
  /** What the JVM needs to run with this class path. */
  flags: string[];
  /** The shared classes that have no package. */
  unpackaged?: string[];
}

interface Answer {
  errors: Diagnostic[];
  complete: boolean;
}

interface Waiting {
  program: Program;
  settle: (errors: Promise<Diagnostic[]> | Diagnostic[]) => void;
}

const batchSize = 400;

export const keyOf = (files: SourceFile[], { release, preview, identity }: Target): string =>
  hash(release, preview, identity, ...files.map(({ name, text }) => [name, text]));

/** javac, with a cache in front and with programs that arrive together compiled together. */
export class Compiler {
  private readonly server: CompileServer;
  private readonly cache: Cache;
  private readonly waiting = new Map<string, Waiting[]>();
  private readonly pending = new Map<string, Promise<Diagnostic[]>>();

  constructor(server: CompileServer, cache: Cache) {
    this.server = server;
    this.cache = cache;
  }

  check(program: Program, target: Target): Promise<Diagnostic[]> {
    const key = keyOf(program.files, target);
    const pending = this.pending.get(key) ?? this.lookUp(key, program, target).finally(() => this.pending.delete(key));
    this.pending.set(key, pending);
    return pending;
  }

  /** Compiles files in a task of their own, into a folder if one is given. */
  async compile(files: SourceFile[], target: Target, output?: string): Promise<Diagnostic[]> {
    const answer = await this.ask<Answer>(output ? 'generate' : 'analyze', files, target, output);
    return 'errors' in answer ? answer.errors : [crashError(answer.crash)];
  }

  async survey(files: SourceFile[], target: Target): Promise<Survey> {
    const key = hash('survey', keyOf(files, target));
    const known = this.cache.read<Survey>(key);
    if (known) return known;
    const answer = await this.ask<Survey>('survey', files, target);
    if ('crash' in answer) return { errors: [crashError(answer.crash)], edits: [] };
    this.cache.write(key, answer);
    return answer;
  }

  /** `argument` is what else the action needs, such as a folder for the classes. */
  ask<T>(action: string, files: SourceFile[], target: Target, argument = ''): Promise<T | { crash: string }> {
    const texts = files.flatMap(({ name, text }) => [name, text]);
    const level = `--release ${target.release}${target.preview ? ' --enable-preview' : ''}`;
    return this.server.ask<T>([action, level, target.classPath.join(delimiter), target.identity, argument, ...texts]);
  }

  private async lookUp(key: string, program: Program, target: Target): Promise<Diagnostic[]> {
    const cached = this.cache.read<Diagnostic[]>(key);
    if (cached) return cached;
    const errors = await new Promise<Diagnostic[]>((settle) => {
      const group = keyOf([], target);
      if (!this.waiting.has(group)) {
        this.waiting.set(group, []);
        setImmediate(() => this.flush(group, target));
      }
      this.waiting.get(group)!.push({ program, settle });
    });
    if (!errors.some((error) => error.code === 'crash')) this.cache.write(key, errors);
    return errors;
  }

  /**
   * One task for many programs is some ten times faster than a task for each. It only ever acquits: a program that
   * fails in it is compiled again by itself, under its real names, for the errors that the author sees.
   */
  private flush(group: string, target: Target): void {
    const all = this.waiting.get(group)!;
    this.waiting.delete(group);
    const alone = ({ program }: Waiting): Promise<Diagnostic[]> => this.compile(program.files, target);
    const shared = all.length > 1 ? all.filter(({ program }) => canShare(program, target)) : [];
    for (let from = 0; from < shared.length; from += batchSize) {
      const batch = shared.slice(from, from + batchSize);
      const files = batch.flatMap(({ program }, owner) => setApart(program, owner).map((file) => ({ ...file, owner })));
      // Undefined stands for all of them: javac gave up before it had looked at each.
      const suspects = this.ask<Answer>('analyze', files, target).then(
        (answer) =>
          new Set(
            'errors' in answer && answer.complete ? answer.errors.map(({ file }) => files[file]?.owner) : [undefined],
          ),
      );
      batch.forEach((each, owner) =>
        each.settle(suspects.then((found) => (found.has(owner) || found.has(undefined) ? alone(each) : []))),
      );
    }
    for (const each of all) if (!shared.includes(each)) each.settle(alone(each));
  }
}

function crashError(reason: string): Diagnostic {
  const message = `javac could not finish: ${reason}`;
  return { file: -1, position: -1, syntax: false, code: 'crash', message, qualified: message, members: [] };
}

/** Whether a program means the same in a batch as by itself. */
export function canShare({ files, home }: Program, { unpackaged }: Target): boolean {
  if (home || files.some(({ name }) => /\/(?:module-info|Rest)\.java$/.test(name))) return false;
  // From the package that sets it apart, the name of such a class could mean one of the JDK's.
  return !(files.length > 1 && unpackaged?.some((name) => files.some(({ text }) => text.includes(name))));
}

/** A program's files under names that no other program in the batch can see. */
export function setApart({ files }: Program, index: number): SourceFile[] {
  if (files.length > 1)
    return files.map(({ name, text }) => ({ name: `${index}/${name}`, text: `package $p${index};${text}` }));
  // A lone wrapper stays in the unnamed package, the only place from which shared classes without one are visible.
  const rename = (text: string): string => text.replace(wrapperName, () => `${wrapperName}${index}`);
  return files.map(({ name, text }) => ({ name: rename(name), text: rename(text) }));
}
