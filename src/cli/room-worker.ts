// Builds one presentation for the phones of `dev --room`, which must not reach the dev server. It then stays, since
// its folder goes when it ends.
import { loadSite } from '../build/load.ts';
import { realPath } from '../files/paths.ts';
import { messageOf } from '../problems/problem.ts';
import type { RoomBuild, RoomJob } from './dev-room.ts';
import { cutDown } from './one-presentation.ts';
import { openProject } from './open-project.ts';
import { render } from './render.ts';

async function build({ path, dialect, route }: RoomJob): Promise<RoomBuild> {
  const opened = await openProject(path, { dialect, drafts: true, defaultOutDir: realPath('dist') });
  const site = await loadSite(opened.project, { astroPages: Promise.resolve(() => Boolean(opened.host)) });
  const found = site.routes.get(route);
  if (found?.kind !== 'presentation' || found.document.frontMatter.draft) return { failure: 'It is not published.' };
  const { folder } = await render(opened, cutDown(site, found.document));
  return { folder };
}

// Exit handlers remove the scratch folders, and a signal would skip them.
for (const event of ['disconnect', 'SIGINT', 'SIGTERM', 'SIGHUP']) process.once(event, () => process.exit());

const job = JSON.parse(process.argv[2] ?? '') as RoomJob;
process.send?.(await build(job).catch((error: unknown) => ({ failure: messageOf(error) })));
