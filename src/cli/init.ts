import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, relative, resolve } from 'node:path';
import { packageFile, version } from '../installation.ts';
import { displayPath } from '../problems/print.ts';
import { UsageError } from '../problems/problem.ts';

/** Writes the starter site. It never replaces a file. */
export function init(dir = '.'): void {
  const root = resolve(dir);
  if (existsSync(root) && !statSync(root).isDirectory()) throw new UsageError(`${dir} is a file, not a folder.`);
  const template = packageFile('templates/site');
  const files = new Map<string, string | Buffer>([['package.json', manifest(root)]]);
  for (const entry of readdirSync(template, { recursive: true, withFileTypes: true })) {
    const file = join(entry.parentPath, entry.name);
    // npm leaves some dot files out of a package, so the template spells the dot as an underscore.
    if (entry.isFile()) files.set(relative(template, file).replace(/^_/, '.'), readFileSync(file));
  }
  const kept = [...files.keys()].filter((name) => existsSync(join(root, name)));
  for (const [name, content] of files) {
    if (kept.includes(name)) continue;
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), content, { flag: 'wx' });
  }

  const lines = [...files.keys()].sort().map((name) => `  ${kept.includes(name) ? 'kept ' : 'wrote'} ${name}`);
  const hasOwnConfig =
    kept.includes('astro.config.mjs') && !readFileSync(join(root, 'astro.config.mjs'), 'utf8').includes('lectern(');
  const steps = [
    ...(hasOwnConfig ? ["add lectern() from 'astro-lectern' to the integrations in astro.config.mjs"] : []),
    ...(root === process.cwd() ? [] : [`cd ${displayPath(root)}`]),
    ...(kept.includes('package.json') ? ['npx lectern dev'] : ['npm install', 'npm run dev']),
  ];
  console.log(`${lines.join('\n')}\n\nNext:\n${steps.map((step) => `  ${step}`).join('\n')}`);
}

function manifest(root: string): string {
  const name =
    basename(root)
      .toLowerCase()
      .replace(/[^a-z\d-]+/g, '-')
      .replace(/^-|-$/g, '') || 'site';
  const scripts = { dev: 'lectern dev', build: 'lectern build', preview: 'lectern preview', check: 'lectern check' };
  const dependencies = { 'astro-lectern': installedFrom() ?? `^${version()}` };
  return `${JSON.stringify({ name, private: true, type: 'module', scripts, dependencies }, null, 2)}\n`;
}

/** If this copy is a checkout, or came from a git URL or a tarball, the new site should take it from there too. */
function installedFrom(): string | undefined {
  const own = resolve(packageFile('.'));
  if (basename(dirname(own)) !== 'node_modules') return `file:${own}`;
  const project = resolve(own, '../..');
  try {
    const { dependencies, devDependencies } = JSON.parse(readFileSync(join(project, 'package.json'), 'utf8')) as Record<
      string,
      Record<string, string>
    >;
    const source = { ...dependencies, ...devDependencies }['astro-lectern'];
    return source?.startsWith('file:') ? `file:${resolve(project, source.slice(5))}` : source;
  } catch {
    return undefined;
  }
}
