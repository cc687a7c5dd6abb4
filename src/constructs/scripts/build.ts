// Compiles the style sheets in ../on-demand into one file of lib, by their names.
import { globSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { Features, transform } from 'lightningcss';

export function build(root: string, lib: string): void {
  const sheets: Record<string, string> = {};
  for (const filename of globSync('src/constructs/on-demand/*.css', { cwd: root }).sort()) {
    const source = readFileSync(join(root, filename));
    // Safari reads all nested rules only from 17.2.
    const { code } = transform({ filename, code: source, minify: true, include: Features.Nesting });
    sheets[basename(filename, '.css')] = code.toString();
  }
  writeFileSync(join(lib, 'on-demand-styles.json'), JSON.stringify(sheets));
}
