import { compileDocument, type CompileJob } from '../compile/compile.ts';
import type { Extensions } from '../model/extensions.ts';
import { type DocumentCache, isFinal } from './document-cache.ts';
import { pack } from './packed.ts';

/** Compiles a document and stores the result if it is final. */
export async function runJob(job: CompileJob, extensions: Extensions, cache: DocumentCache): Promise<Buffer> {
  const compiled = await compileDocument(job, extensions);
  const bytes = pack(compiled);
  if (isFinal(compiled)) cache.write(job, bytes);
  return bytes;
}
