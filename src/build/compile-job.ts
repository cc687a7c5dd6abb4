import { compileDocument, type Compiled, type CompileJob } from '../compile/compile.ts';
import { unsavedTexts } from '../files/unsaved.ts';
import type { Extensions } from '../model/extensions.ts';
import { adaptersOf } from './adapter.ts';
import { type DocumentCache, isFinal } from './document-cache.ts';
import { pack } from './packed.ts';

/** Compiles a document with the adapters that its site uses. */
export function compileJob(job: CompileJob, extensions?: Extensions): Promise<Compiled> {
  const adapters = adaptersOf(job).map(({ documents }) => documents);
  return compileDocument(job, extensions, adapters);
}

/** Compiles a document and stores the result if it is final. */
export async function runJob(job: CompileJob, extensions: Extensions, cache: DocumentCache): Promise<Buffer> {
  const compiled = await compileJob(job, extensions);
  const bytes = pack(compiled);
  const isSaved = !compiled.document.filesRead.some((file) => unsavedTexts.has(file));
  if (isSaved && isFinal(compiled)) cache.write(job, bytes);
  return bytes;
}
