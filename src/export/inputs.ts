import { dirname, resolve } from 'node:path';
import type { Site } from '../site/model.ts';

/** Matches `'./demo.html?raw'` in an import statement, and captures the path. */
const importedPath = /['"](\.\.?\/[^'"?]+)[^'"]*['"]/g;

/** The files that a site's documents and config name. */
export function inputsOf({ inputs, documents, project: { config } }: Site): string[] {
  const imported = documents
    .flatMap(({ mdxModule }) => mdxModule?.statements ?? [])
    .flatMap(({ text, location }) =>
      Array.from(text.matchAll(importedPath), ([, path = '']) => resolve(dirname(location.file), path)),
    );
  const configured = [config.logo, ...config.customCss, ...Object.values(config.components), ...config.java.libraries];
  return [...inputs, ...imported, ...configured.filter((file) => file !== undefined)];
}
