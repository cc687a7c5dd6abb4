import { readFileSync } from 'node:fs';
import { packageFile } from '../installation.ts';
import { assetFolder, urlOf } from '../site/urls.ts';

/** The URLs of the scripts, style sheets and fonts, which are bundled once, when the package is built. */
export type ClientFiles = Record<
  'site.js' | 'site.css' | 'present.js' | 'present.css' | 'sans' | 'serif' | 'mono',
  string
>;

export const clientFolder = packageFile('lib/client');

export function clientFiles(base: string): ClientFiles {
  const names = JSON.parse(readFileSync(packageFile('lib/client.json'), 'utf8')) as ClientFiles;
  return Object.fromEntries(
    Object.entries(names).map(([key, name]) => [key, urlOf(base, `${assetFolder}/${name}`)]),
  ) as ClientFiles;
}
