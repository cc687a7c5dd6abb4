import { cpSync, mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { folder, lectern, repository } from '../released/helpers.ts';

const fixtures = fileURLToPath(new URL('fixtures', import.meta.url));

/** Makes a temporary copy of a fixture. */
export function copyOf(fixture) {
  const root = folder();
  cpSync(join(fixtures, fixture), root, { recursive: true });
  return root;
}

/** Gives a project Lectern and the packages that are named, as if it had installed them. */
export function install(root, ...names) {
  mkdirSync(join(root, 'node_modules/@astrojs'), { recursive: true });
  symlinkSync(repository, join(root, 'node_modules/astro-lectern'), 'junction');
  for (const name of names)
    symlinkSync(join(repository, 'node_modules', name), join(root, 'node_modules', name), 'junction');
  return root;
}

/** A config file with these options for Lectern. */
export const config = (options) => ({
  'astro.config.mjs': `import lectern from 'astro-lectern';
export default { integrations: [lectern(${JSON.stringify(options)})] };`,
});

/** Runs `check`, and gives its report with the exit status. */
export async function check(args, cwd) {
  const { status, stdout, output } = await lectern(['check', '--format', 'json', ...args], cwd);
  if (status === 2) throw new Error(output);
  return { status, ...JSON.parse(stdout) };
}

export const placeOf = ({ file, line, rule, severity }) => `${file}:${line} ${rule} ${severity}`;
