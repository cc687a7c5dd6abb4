import { compileDocument, type CompileJob } from '../compile/compile.ts';
import { hasErrors } from '../problems/problem.ts';
import type { Cache } from './cache.ts';

/** Compiles a document and stores the result. Errors are not stored, as their hints depend on the files nearby. */
export async function runJob(job: CompileJob, cache: Cache): Promise<string> {
  const compiled = await compileDocument(job);
  const json = JSON.stringify(compiled);
  if (!hasErrors(compiled.document.problems)) cache.write(JSON.stringify(job), Buffer.from(json));
  return json;
}
