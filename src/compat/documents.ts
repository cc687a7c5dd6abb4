import type { DocumentAdapter } from '../compile/document-adapter.ts';

export const documents: DocumentAdapter = {
  dialects: ['slidev', 'marp', 'reveal', 'mkdocs', 'quarto'],
};
