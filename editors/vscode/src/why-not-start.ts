import { execFile } from 'node:child_process';
import type { Site } from './find-site.ts';

/** Says in one line why a site's Lectern cannot run, if so. An editor's PATH often has no Node, or an old one. */
export function whyNotStart({ root, lectern }: Required<Site>): Promise<string | undefined> {
  return new Promise((resolve) => {
    execFile(lectern.node, [lectern.script, '--version'], { cwd: root, windowsHide: true }, (error, _, stderr) => {
      if (!error) resolve(undefined);
      else if (error.code === 'ENOENT') resolve("Lectern needs Node.js, but it is not on the editor's PATH.");
      else resolve(stderr.trim().replace(/\s*\n\s*/g, ' ') || error.message);
    });
  });
}
