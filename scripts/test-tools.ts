// Finds or installs what the tests need besides npm's packages: Chromium, a JDK, git, Maven, Gradle and jars.
import { spawnSync, type SpawnSyncReturns } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import spawn from 'cross-spawn';
import { findBrowser } from '../src/browser/launch.ts';
import { enginePackage } from '../src/playground/tracejvm/install.ts';
import { findProgram } from '../src/snippets/find-program.ts';
import { headlessShell } from './test-settings.ts';

const ask = (command: string, ...args: string[]): SpawnSyncReturns<string> =>
  spawnSync(command, args, { encoding: 'utf8' });
const run = (command: string, ...args: string[]): boolean =>
  spawnSync(command, args, { stdio: 'inherit', env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } }).status ===
  0;

function hasJdk(): boolean {
  const { stdout, stderr } = ask(
    process.env.JAVA_HOME ? join(process.env.JAVA_HOME, 'bin/javac') : 'javac',
    '-version',
  );
  return Number(/javac (\d+)/.exec(`${stdout}${stderr}`)?.[1]) >= 17;
}

const hasGit = (): boolean => ask('git', '--version').status === 0;

const hasMaven = (): boolean => findProgram(['mvn']) !== undefined;

/** Elsewhere, Maven fetches the jars, and the tests that need Debian's Maven plugins or Gradle are skipped. */
function missingPackages(): string[] {
  const names = readFileSync(new URL('debian-packages.txt', import.meta.url), 'utf8').match(/^[a-z]\S+/gm) ?? [];
  return names.filter((name) => !ask('dpkg-query', '-W', '-f=${Status}', name).stdout?.includes('ok installed'));
}

function installPackages(names: string[]): void {
  console.log(`Installing ${names.join(', ')}`);
  run('apt-get', 'install', '-y', '-qq', '--no-install-recommends', '-o=Dpkg::Use-Pty=0', ...names);
}

/**
 * Installs the playground's engine for its test, once, and returns the `node_modules` that holds it. The engine is under
 * the AGPL, so it stays outside the repository and its dependencies.
 */
export function provideEngine(): string {
  const folder = join(homedir(), '.cache', `lectern-engine-${enginePackage.split('@').at(-1)}`);
  const modules = join(folder, 'node_modules');
  // npm writes this file last.
  if (existsSync(join(modules, '.package-lock.json'))) return modules;
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'package.json'), '{ "private": true }');
  const args = [
    'install',
    '--prefix',
    folder,
    '--save-exact',
    '--ignore-scripts',
    '--no-audit',
    '--no-fund',
    enginePackage,
  ];
  const { status } = spawn.sync('npm', args, { cwd: folder, stdio: 'inherit' });
  if (status !== 0) throw new Error(`npm could not install ${enginePackage} in ${folder}.`);
  return modules;
}

/** Returns what the user still has to install. */
export function provideTools(): string[] {
  if (process.getuid?.() === 0 && ask('apt-get', '--version').status === 0) {
    // Ubuntu's chromium package only points to a snap.
    const isDebian = /^ID=debian/m.test(readFileSync('/etc/os-release', 'utf8'));
    const packages = [
      !findBrowser() && isDebian && 'chromium',
      !hasJdk() && 'default-jdk-headless',
      !hasGit() && 'git',
      ...missingPackages(),
    ].filter((name) => name !== false);
    const lacksShell = isDebian && !findProgram([headlessShell]);
    if (packages.length || lacksShell) run('apt-get', 'update', '-qq');
    if (packages.length) installPackages(packages);
    // By itself, since the tests can do without it.
    if (lacksShell) installPackages([headlessShell]);
  }
  if (!findBrowser()) {
    const withLibraries = process.getuid?.() === 0 ? ['--with-deps'] : [];
    run(process.execPath, 'node_modules/playwright-core/cli.js', 'install', '--no-shell', ...withLibraries, 'chromium');
  }
  return [
    !findBrowser() && 'Chromium: run "sudo apt install chromium", or set LECTERN_BROWSER to Chrome, Chromium or Edge.',
    !hasJdk() && 'JDK 17 or later: run "sudo apt install default-jdk-headless", or set JAVA_HOME to one.',
    !hasMaven() && 'Maven: run "sudo apt install maven", or put its mvn on the PATH.',
    !hasGit() && 'git: run "sudo apt install git".',
  ].filter((advice) => advice !== false);
}
