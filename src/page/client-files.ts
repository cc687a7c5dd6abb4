import { readFileSync } from 'node:fs';
import { packageFile } from '../installation.ts';
import type { ClientFiles } from '../site/model.ts';
import { assetFolder, urlOf } from '../site/urls.ts';

export const clientFolder = packageFile('lib/client');

export function clientFiles(base: string): ClientFiles {
  const names = JSON.parse(readFileSync(packageFile('lib/client.json'), 'utf8')) as ClientFiles;
  return Object.fromEntries(
    Object.entries(names).map(([key, name]) => [key, urlOf(base, `${assetFolder}/${name}`)]),
  ) as ClientFiles;
}
