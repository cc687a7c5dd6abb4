import { isBuiltin } from 'node:module';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import type { Root } from 'mdast';
import { packageFile } from '../../installation.ts';
import { nearFile } from '../../input/near-file.ts';
import type { Context } from '../context.ts';

const extensions = ['', '.js', '.mjs', '.ts', '.jsx', '.tsx', '.json', '/index.js', '/index.ts'];
const specifiers = /(?:^import\s*|^(?:import|export)\b[^'"`=;]*?\bfrom\s*)(['"])(.+?)\1/gm;

/** Takes `import` and `export` out of the tree. Imports are checked here, because the bundler stops at the first. */
export function takeStatements(tree: Root, context: Context): void {
  tree.children = tree.children.filter((node) => {
    if (node.type !== 'mdxjsEsm') return true;
    context.statements.push({ text: node.value, location: context.locate(node) });
    for (const { 0: whole, 2: specifier, index } of node.value.matchAll(specifiers)) {
      const line = node.position!.start.line + node.value.slice(0, index + whole.length).split('\n').length - 1;
      const fix = importFix(specifier!.replace(/\?.*/, ''), context);
      if (fix)
        context.report({ line, column: 1 }, 'error', `The import "${specifier}" cannot be resolved.`, fix, specifier);
    }
    return false;
  });
}

function importFix(specifier: string, { source, files }: Context): string | undefined {
  const folder = dirname(source.file);
  if (specifier.startsWith('.') || (isAbsolute(specifier) && files.exists(specifier))) {
    const path = resolve(folder, specifier);
    const found = [...extensions.map((extension) => path + extension), path.replace(/\.js$/, '.ts')].find((each) =>
      files.exists(each),
    );
    if (found && files.escapes(found)) return 'It lies outside the project. Copy it into the project.';
    if (found) return void files.read(found);
    const match = nearFile(path);
    return match ? `Did you mean "${match}"?` : 'Write its path from the folder of this document.';
  }
  if (isBuiltin(specifier) || /^(\w+:|[/#])/.test(specifier)) return undefined;
  const name = /^(@[^/]+\/)?[^/]+/.exec(specifier)?.[0] ?? specifier;
  const alias = `"${specifier.split('/')[0]}`;
  for (const start of [folder, packageFile('.')]) {
    for (let above = start; above !== dirname(above); above = dirname(above)) {
      if (files.exists(join(above, 'node_modules', name))) return undefined;
      if (start === folder && files.read(join(above, 'tsconfig.json'))?.includes(alias)) return undefined;
    }
  }
  return /^[@~]\/|^~|^@(site|theme)\//.test(specifier)
    ? 'Write its path from the folder of this document, starting with ./ or ../.'
    : `Install it with "npm install ${name}", or remove the import.`;
}
