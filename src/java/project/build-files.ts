import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { foldersUpFrom } from '../../snippets/folders-up.ts';

const names = ['pom.xml', 'build.gradle', 'build.gradle.kts', 'settings.gradle', 'settings.gradle.kts'];

export function buildFileIn(folder: string): string | undefined {
  return names.map((name) => join(folder, name)).find((file) => existsSync(file));
}

export function buildFileNear(file: string): string | undefined {
  return foldersUpFrom(dirname(file)).map(buildFileIn).find(Boolean);
}
