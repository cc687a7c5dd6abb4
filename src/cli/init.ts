import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import { packageFile } from '../installation.ts';
import { displayPath } from '../problems/print.ts';
import { messageOf, UsageError } from '../problems/problem.ts';
import { isInside } from '../input/project-files.ts';
import { packLectern, tarballName } from './pack.ts';

/** The parts of a package.json that `init` reads. */
interface Manifest {
  scripts?: Record<string, unknown>;
  dependencies?: Record<string, unknown>;
  devDependencies?: Record<string, unknown>;
}

/** Such as `file:vendor/a.tgz`, `git+file:///home/me/lectern` or `../lectern`. */
const localSource = /^(?:(?:git\+)?file:|link:|[./\\]|~\/|[a-z]:[\\/])/i;

/** Such as `https://example.org/a.tgz`, `github:me/lectern` or `me/lectern`, but no version, such as `^0.1.0`. */
const addressSource = /[:/]/;

/** Writes the starter site. It never replaces a file. */
export function init(dir = '.'): void {
  const root = resolve(dir);
  if (existsSync(root) && !statSync(root).isDirectory()) throw new UsageError(`${dir} is a file, not a folder.`);
  const existing = readManifest(root);
  // The package is on no registry, so a site carries it unless it names a source that its clones can reach.
  const tarball = existing && hasPortableSource(existing, root) ? undefined : `vendor/${tarballName()}`;
  const files = templateFiles();
  files.set('package.json', newManifest(root));
  if (tarball) files.set(tarball, existsSync(join(root, tarball)) ? '' : packLectern());

  const kept = [...files.keys()].filter((name) => existsSync(join(root, name)));
  for (const [name, content] of files) {
    if (kept.includes(name)) continue;
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), content, { flag: 'wx' });
  }

  const lines = [...files.keys()].sort().map((name) => `  ${kept.includes(name) ? 'kept ' : 'wrote'} ${name}`);
  const steps = nextSteps(root, existing, tarball).map((step) => `  ${step}`);
  console.log(`${lines.join('\n')}\n\nNext:\n${steps.join('\n')}`);
}

function templateFiles(): Map<string, string | Buffer> {
  const template = packageFile('templates/site');
  const files = new Map<string, string | Buffer>();
  for (const entry of readdirSync(template, { recursive: true, withFileTypes: true })) {
    const file = join(entry.parentPath, entry.name);
    // npm leaves some dot files out of a package, so the template spells the dot as an underscore.
    const name = relative(template, file).replaceAll(sep, '/').replace(/^_/, '.');
    if (entry.isFile()) files.set(name, readFileSync(file));
  }
  return files;
}

function readManifest(root: string): Manifest | undefined {
  const file = join(root, 'package.json');
  if (!existsSync(file)) return undefined;
  try {
    // Windows editors may start a file with a byte order mark, which trim() removes.
    return { ...(JSON.parse(readFileSync(file, 'utf8').trim()) as Manifest) };
  } catch (error) {
    throw new UsageError(`${displayPath(file)} cannot be read: ${messageOf(error)}`);
  }
}

function newManifest(root: string): string {
  const name =
    basename(root)
      .toLowerCase()
      .replace(/[^a-z\d-]+/g, '-')
      .replace(/^-|-$/g, '') || 'site';
  const scripts = { dev: 'lectern dev', build: 'lectern build', preview: 'lectern preview', check: 'lectern check' };
  const dependencies = { 'astro-lectern': `file:vendor/${tarballName()}` };
  // Sass brings this file watcher, which Lectern never starts. Without an answer, npm asks about its install script.
  const allowScripts = { '@parcel/watcher': false };
  return `${JSON.stringify({ name, private: true, type: 'module', scripts, dependencies, allowScripts }, null, 2)}\n`;
}

/** Whether a clone of the site on another machine could install Lectern from where the manifest says. */
function hasPortableSource(manifest: Manifest, root: string): boolean {
  const source = { ...manifest.dependencies, ...manifest.devDependencies }['astro-lectern'];
  if (typeof source !== 'string') return false;
  if (!localSource.test(source)) return addressSource.test(source);
  const path = source.replace(/^(?:file|link):/, '');
  const target = resolve(root, path);
  const isRelative = target === join(root, path);
  return isRelative && isInside(root, target) && existsSync(target);
}

function nextSteps(root: string, existing: Manifest | undefined, tarball: string | undefined): string[] {
  const steps: string[] = [];
  if (!readFileSync(join(root, 'astro.config.mjs'), 'utf8').includes('lectern('))
    steps.push("add lectern() from 'astro-lectern' to the integrations in astro.config.mjs");
  if (root !== process.cwd()) steps.push(`cd ${quoted(displayPath(root))}`);
  if (tarball && isIgnoredByGit(root, tarball)) steps.push(`git add --force ${tarball}`);

  if (existing && tarball) steps.push(`npm install ./${tarball}`);
  else if (!existing || !existsSync(join(root, 'node_modules/astro-lectern'))) steps.push('npm install');

  // Where Lectern is not installed, a plain "npx lectern" would fetch an unrelated package of that name.
  const hasScript = !existing || existing.scripts?.dev === 'lectern dev';
  steps.push(hasScript ? 'npm run dev' : 'npx --no-install lectern dev');
  return steps;
}

/** Common .gitignore files list `*.tgz` or `vendor`. */
function isIgnoredByGit(root: string, name: string): boolean {
  return spawnSync('git', ['check-ignore', '--quiet', name], { cwd: root }).status === 0;
}

function quoted(path: string): string {
  return /\s/.test(path) ? `"${path}"` : path;
}
