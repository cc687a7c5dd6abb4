// For the tests of what `check` leaves out after an edit.
import { vi } from 'vitest';
import { serve } from '../src/browser/serve.ts';
import { checkSite } from '../src/check/check-site.ts';
import { openProject } from '../src/cli/open-project.ts';
import { render } from '../src/cli/render.ts';

/** Checks as a command that keeps running would: again and again in one process. */
export async function problemsIn(root: string, cache: string) {
  vi.stubEnv('LECTERN_CACHE', cache);
  const opened = await openProject(`${root}/content/edited`, { sourceLines: true, wholeSite: true, steady: true });
  const { problems } = await checkSite(
    opened,
    { rules: ['layout', 'a11y'], shard: { number: 1, count: 1 }, fix: false, skipNewer: false, java: {} },
    {
      progress: () => Object.assign(() => undefined, { end: () => undefined }),
      build: async (site, onlyPages) => (await render({ ...opened, onlyPages }, site)).folder,
      serve: (built) => serve(built, '/'),
    },
  );
  return problems;
}

const pageOnly = '---\npresent: false\n---\n\n';
export const code = (lines: number): string => `\`\`\`text\n${'line\n'.repeat(lines)}\`\`\``;

/** A document with one part that is edited, and far below it one that is not. */
export const around = (edited: string, kept: string, head = pageOnly): string =>
  `${head}# Title\n\n## One\n\n${edited}\n\nA.\n\nB.\n\n${kept}\n\nC.\n\nD.\n`;
