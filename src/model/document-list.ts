import type { Location } from '../problems/problem.ts';

export const listFilters = ['folder', 'tag', 'author'] as const;
export type ListFilter = (typeof listFilters)[number];

/** What a `::documents` asks for. */
export interface DocumentList {
  filters: Partial<Record<ListFilter, { value: string; location: Location }>>;
  sort: 'date' | 'title';
  limit?: number;
}

// Only the site knows the other documents, so the HTML has a placeholder. A slide shows lines in the place of cards.
export const listMark = (index: number, form: 'cards' | 'lines'): string => `\uFDDA${form}${index}\uFDDB`;
export const anyListMark = /\uFDDA(cards|lines)(\d+)\uFDDB/g;
