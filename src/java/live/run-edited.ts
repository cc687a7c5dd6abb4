// Runs a reader's edit of a snippet, with the compiler, the context and the limits of `check`.
import type { JavaSettings } from '../../config/java.ts';
import type { RunRequest } from '../../model/live.ts';
import type { JavaDocument } from '../check-document.ts';
import { blockingMistake, type ClassPath } from '../class-path.ts';
import { compileDocument, compileStrictly, sortOut } from '../compile-document.ts';
import { liveBlocks } from '../live-blocks.ts';
import { withImports } from '../missing-imports.ts';
import type { Toolchain } from '../tools/toolchain.ts';
import type { WarmTools } from '../tools/warm-tools.ts';
import { checkAnswer } from './check-answer.ts';
import { withEdits } from './edited-document.ts';
import { redrawTrace } from './redraw-trace.ts';
import { type Ending, type Reader, runCompiled, type Workbench } from './steps.ts';

/** Tells the reader all but the end of the run, and returns that. Throws a `UsageError` if a tool does not work. */
export async function runEdited(
  original: JavaDocument,
  request: RunRequest,
  warm: WarmTools,
  reader: Reader,
): Promise<Ending> {
  const document = withEdits(original, liveBlocks(original), request);
  if (!document) return { reason: 'stale' };
  const { snippet, snippets, settings } = document;
  const classPath = await warm.classPath(settings);
  const mistake = blockingMistake(classPath);
  if (mistake) return { reason: 'unavailable', message: `${mistake.message} ${mistake.fix}` };

  const tools = await warm.tools({ signal: reader.signal });
  const job = { document, workbench: workbenchOf(settings, classPath, warm, tools), reader };
  const { toCompile } = sortOut(snippets, settings, classPath.release, tools.jdk.version);
  const index = toCompile.indexOf(snippet);
  if (index < 0) {
    const message = `This code needs a later JDK than JDK ${tools.jdk.version}. Set JAVA_HOME to one, and start again.`;
    return { reason: 'unavailable', message };
  }
  if (request.check) {
    // The page takes the block for a starter, and the document no longer does.
    if (!snippet.exercise) return { reason: 'stale' };
    return checkAnswer(snippet.exercise, toCompile.slice(0, index), job);
  }
  const [outcome] = await compileDocument(toCompile, settings, classPath, tools, snippet);
  const { ending, run } = await runCompiled(outcome!, job);
  if (snippet.trace && run && !run.failure) {
    const events = await redrawTrace(outcome!, run, document, request.view ?? 'page', tools);
    events.forEach(reader.emit);
  }
  return ending;
}

/** The JDK of this machine, with the class path of the document. */
function workbenchOf(settings: JavaSettings, classPath: ClassPath, warm: WarmTools, tools: Toolchain): Workbench {
  return {
    newest: tools.jdk.version,
    compile: (scope) => compileStrictly(scope, settings, classPath, tools),
    withImports: ({ errors, target }) => withImports(errors, target, classPath, tools.compiler),
    async run({ program, target }, watcher) {
      const { runner } = await warm.tools(watcher);
      return runner.run(program.files, program.entries, target);
    },
  };
}
