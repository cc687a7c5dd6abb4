import type { DocumentAdapter } from '../compile/document-adapter.ts';

export const documents: DocumentAdapter = {
  dialects: ['slidev', 'marp', 'reveal', 'mkdocs', 'quarto'],
  async readerFor(body, context, facts) {
    const { readerFor } = await import('./shared/reader-for.ts');
    return readerFor(body, context, facts);
  },
};
