import { compileDocument, type Compiled, type CompileJob } from '../markdown/compile.ts';
import { hasErrors } from '../problems/problem.ts';
import { Cache } from './cache.ts';

const cache = new Cache('documents');

/** Compiles a document and stores the result. Errors are not stored, as their hints depend on the files nearby. */
export async function runJob(job: CompileJob): Promise<string> {
  const compiled: Compiled = await compileDocument(job);
  const json = JSON.stringify(compiled);
  if (!hasErrors(compiled.document.problems)) cache.write(JSON.stringify(job), Buffer.from(json));
  return json;
}
