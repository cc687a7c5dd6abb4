import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { packageFile, version } from '../installation.ts';
import { UsageError } from '../problems/problem.ts';

/** The name that npm gives to the packed package. */
export function tarballName(): string {
  return `astro-lectern-${version()}.tgz`;
}

/** This copy of Lectern as a tarball that npm can install, whether it is a checkout or is itself installed. */
export function packLectern(): Buffer {
  const manifest = JSON.parse(readFileSync(packageFile('package.json'), 'utf8')) as { files: string[] };
  const shipped = [...manifest.files.filter((name) => !name.startsWith('!')), 'README.md', 'LICENSE'];
  const copy = mkdtempSync(join(tmpdir(), 'lectern-pack-'));
  try {
    for (const name of shipped) {
      if (existsSync(packageFile(name))) cpSync(packageFile(name), join(copy, name), { recursive: true });
    }
    // npm 10 runs "prepare" in spite of --ignore-scripts, and an installed copy lacks what that script needs.
    writeFileSync(join(copy, 'package.json'), JSON.stringify({ ...manifest, scripts: undefined }, null, 2));
    // Through a shell, because on Windows npm is a .cmd file.
    const command = 'npm pack --offline --no-update-notifier --loglevel=error --pack-destination=.';
    const { stderr, error } = spawnSync(command, { cwd: copy, shell: true, encoding: 'utf8', windowsHide: true });
    const tarball = join(copy, tarballName());
    if (existsSync(tarball)) return readFileSync(tarball);
    throw new UsageError(
      `A new site needs its own copy of Lectern, and "npm pack" could not make one. Is npm on the PATH?\n${error?.message ?? stderr}`.trim(),
    );
  } finally {
    rmSync(copy, { recursive: true, force: true });
  }
}
