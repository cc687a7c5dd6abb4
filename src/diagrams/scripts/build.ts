// Copies Mermaid's own bundle, which is a tenth of its packages, so that a site need not install those.
// The package's build finds this file by its path.
import { copyFileSync, globSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';

export function build(root: string, lib: string): void {
  const source = join(root, 'node_modules/mermaid');
  const target = join(lib, 'mermaid');
  mkdirSync(join(target, 'chunks'), { recursive: true });
  for (const file of globSync(['mermaid.esm.min.mjs', 'chunks/*.mjs'], { cwd: join(source, 'dist') })) {
    copyFileSync(join(source, 'dist', file), join(target, file));
  }
  for (const file of ['LICENSE', 'THIRD_PARTY_NOTICES']) copyFileSync(join(source, file), join(target, file));
}
