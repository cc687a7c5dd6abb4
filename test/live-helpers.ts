import { loadSite } from '../src/build/load.ts';
import { openProject } from '../src/cli/open-project.ts';
import { javaDocuments } from '../src/java/java-documents.ts';
import { liveBlocks, liveDocumentId } from '../src/java/live-blocks.ts';

/** Each live block of the site in a folder, with the request that runs it unedited. */
export async function liveBlocksIn(root: string) {
  const { project } = await openProject(root, { withoutJavaAids: true });
  const site = await loadSite(project);
  return javaDocuments(site.documents, project.config.java).flatMap((document) =>
    Array.from(liveBlocks(document), ([index, block]) => {
      const snippet = document.snippets[index];
      const request = { document: liveDocumentId(document.file, project.root), block, code: snippet.code };
      return { snippet, settings: document.settings, request };
    }),
  );
}
