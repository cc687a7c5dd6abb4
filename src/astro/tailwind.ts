// Lets a site use Tailwind 4 through its own Vite plugin. Tailwind's layers come after Lectern's, so utilities win.
import type { Plugin } from 'vite';
import { isInside } from '../input/project-files.ts';
import { fitTailwind } from './tailwind-sheet.ts';
import { toViteId } from './vite-ids.ts';

/** A style sheet, or the `<style>` of a component, unless it is imported as text. */
const sheets = { include: /\.css(\?|$)|&lang\.css/, exclude: /[?&](raw|url)\b/ };

/** Matches the import of all of Tailwind, or of its utilities. */
const tailwindImport = /@import\s+['"]tailwindcss(\/utilities(\.css)?)?['"]/;

export function tailwindPlugins(root: string, contentRoot: string): Plugin[] {
  const documents = JSON.stringify(`${toViteId(contentRoot)}/**/*.{md,mdx}`);
  return [
    {
      // Tailwind looks for classes only inside the project, and not in what git ignores.
      name: 'lectern:tailwind-sources',
      transform: {
        order: 'pre',
        filter: { id: sheets, code: tailwindImport },
        handler(css) {
          if (css.includes('source(none)') || isInside(contentRoot, root)) return undefined;
          return { code: `${css}\n@source ${documents};`, map: null };
        },
      },
    },
    {
      name: 'lectern:tailwind',
      transform: {
        filter: { id: sheets, code: '/*! tailwindcss v4' },
        handler: (css) => ({ code: fitTailwind(css), map: { mappings: '' } }),
      },
    },
  ];
}
