import { compileDocument, type CompileJob } from '../compile/compile.ts';
import type { Extensions } from '../model/extensions.ts';
import { hasErrors } from '../problems/problem.ts';
import type { DocumentCache } from './document-cache.ts';
import { pack } from './packed.ts';

/** Compiles a document and stores the result. Errors are not stored, as their hints depend on the files nearby. */
export async function runJob(job: CompileJob, extensions: Extensions, cache: DocumentCache): Promise<Buffer> {
  const compiled = await compileDocument(job, extensions);
  const bytes = pack(compiled);
  if (!hasErrors(compiled.document.problems)) cache.write(job, bytes);
  return bytes;
}
