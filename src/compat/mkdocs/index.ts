import { type Dialect, strength } from '../shared/dialects/dialect.ts';
import { findConfig } from './config.ts';
import type { ReaderSettings } from '../shared/reader-settings.ts';

/** MkDocs, with the extensions of Material. They add to Lectern's own Markdown. */
export const mkdocs: Dialect = {
  name: 'mkdocs',
  aliases: ['material'],
  recognise({ context, source, facts }) {
    const { isLeftover } = (facts.readerSettings ?? {}) as ReaderSettings;
    if (isLeftover || !findConfig(context)) return strength.none;
    // A talk may lie among the pages, and then its own signs count for more.
    return /^[ \t]*(!!! |\?\?\?\+? |=== "|--8<--)/m.test(source.text) ? strength.configured : strength.likely;
  },
  load: async () => (await import('./read.ts')).reader,
};
