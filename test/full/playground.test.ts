// A site with `java.playground`, built once, served as plain files under a base path, and used in Chromium.
import { existsSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { type Browser, expect as expectOf, type Locator, type Page } from '@playwright/test';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { buttonIn, rewrite } from '../../e2e/live-helpers.ts';
import { provideEngine } from '../../scripts/test-tools.ts';
import { launchBrowser } from '../../src/browser/launch.ts';
import { serve, type StaticServer } from '../../src/browser/serve.ts';
import { folder, lecternInNewProcess, readFiles, repository, writeFiles } from '../helpers.ts';
import { playgroundSite } from './playground-site.ts';

const see = expectOf.configure({ timeout: 180_000 });

/** The policy of the manual. Only the engine's worker may also use `eval`. */
const policy = (isWorker: boolean): string =>
  `default-src 'self'; script-src 'self' 'wasm-unsafe-eval' ${isWorker ? "'unsafe-eval'" : ''}; style-src 'self' 'unsafe-inline'; img-src 'self' data: blob:; font-src 'self' data: blob:`;

let root: string;
let cache: string;
let withoutEngine: Awaited<ReturnType<typeof lectern>>;
let built: typeof withoutEngine;
let server: StaticServer;
let browser: Browser;
let page: Page;
const requested: string[] = [];

const build = (env = {}) => lecternInNewProcess(['build'], { cwd: root, env: { LECTERN_CACHE: cache, ...env } });
const blockWith = (text: string): Locator => page.locator('.listing[data-live]', { hasText: text }).first();
const logOf = (block: Locator): Locator => block.getByRole('log');

async function run(block: Locator, code?: string, button = 'Run'): Promise<void> {
  if (code) await rewrite(block, code);
  await buttonIn(block, button).click();
}

beforeAll(async () => {
  root = folder(playgroundSite);
  cache = folder();
  withoutEngine = await build();
  symlinkSync(provideEngine(), join(root, 'node_modules'), 'junction');
  built = await build();
  expect(built.status, built.output).toBe(0);
  server = await serve(join(root, 'dist'), '/course/', 0, ({ url = '' }, response) => {
    requested.push(url);
    response.setHeader('content-security-policy', policy(url.includes('/_lectern/playground/')));
    return false;
  });
  browser = await launchBrowser(['--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1']);
  page = await browser.newPage({ reducedMotion: 'reduce' });
  await page.goto(`${server.origin}/course/tea/`);
});

afterAll(async () => {
  await browser?.close();
  server?.close();
});

test('without the engine, the error is at the option and says what to install', () => {
  expect(withoutEngine.status).toBe(1);
  expect(withoutEngine.output).toMatch(/astro\.config\.mjs:7:9 error .*java\.playground needs/);
  expect(withoutEngine.output).toContain('npm install --save-exact @tracecode/tracejvm@0.4.1');
});

test('the engine is no dependency of Lectern', () => {
  for (const name of ['package.json', 'package-lock.json']) {
    expect(readFileSync(join(repository, name), 'utf8')).not.toContain('tracejvm');
  }
});

test('only blocks that gave their proved result offer Run', async () => {
  expect(built.output).toContain('Java playground: 4 of 6 live code blocks offer Run.');
  expect(built.output).toMatch(/No Run at content\/tea\.md:\d+: package java\.sql does not exist/);
  expect(built.output).toMatch(/No Run at content\/tea\.md:\d+: The output differs/);
  await see(buttonIn(page.locator('main'), 'Run')).toHaveCount(4);
  await see(buttonIn(blockWith('Server VM'), 'Run')).toHaveCount(0);
});

test('nothing private is published', () => {
  const texts = Object.entries(readFiles(join(root, 'dist/_lectern/files')));
  const [, code] = texts.find(([path]) => path.endsWith('playground.json')) ?? [];
  expect(code).toContain('toUpperCase');
  expect(code).not.toContain('PRIVATE-NOTE');
  for (const secret of ['WRONG-ANSWER', 'UNUSED-CLASS', root]) {
    expect(texts.filter(([, text]) => text.includes(secret))).toEqual([]);
  }
});

test('the first Run downloads the engine, and says how much', async () => {
  const block = page.locator('.listing[data-live]').first();
  await rewrite(block, 'String tea = "sage";\nSystem.out.println(loud(tea) + " é");');
  expect(requested.filter((url) => url.includes('playground'))).toEqual([]);

  let release = (): void => undefined;
  const held = new Promise<void>((resolve) => (release = resolve));
  await page.route('**/lib/modules', (route) => held.then(() => route.continue()), { times: 1 });
  await run(block);
  await see(logOf(block)).toHaveText(/Downloading Java: \d+ of 3\d MB/);
  release();
  await see(logOf(block)).toHaveText('SAGE é');
});

test('the page links to the licence and the source', async () => {
  const licence = await page.getByRole('link', { name: 'Licence' }).last().getAttribute('href');
  expect(await (await fetch(server.origin + licence)).text()).toContain('GNU AFFERO GENERAL PUBLIC LICENSE');
  expect(existsSync(join(root, 'dist', licence!.slice('/course/'.length), '../CORRESPONDING_SOURCE.md'))).toBe(true);
  await see(page.getByRole('link', { name: 'Source', exact: true }).last()).toHaveAttribute('href', /tracejvm/);
});

test('a run uses the edits of earlier blocks and the shared classes', async () => {
  const block = page.locator('.listing[data-live]').nth(1);
  await run(block);
  await see(logOf(block)).toHaveText('sage 4 tea.length(); // ==> 4');
});

test('an error is at its place in the edited text', async () => {
  const block = page.locator('.listing[data-live]').nth(1);
  await run(block, 'int cups = 1;\n\tSystem.out.println(cusp);');
  await see(logOf(block)).toContainText('Line 2: cannot find symbol');
  await see(logOf(block)).toContainText('Did you mean "cups"?');
  await see(block.getByRole('textbox').locator('.live-underline')).toHaveText('cusp');

  await run(block, 'int cups = 1;\n\nthrow new IllegalStateException("empty");');
  await see(logOf(block)).toContainText('Line 3: java.lang.IllegalStateException: empty');
});

test('Stop ends an endless loop, and output is bounded', async () => {
  const block = page.locator('.listing[data-live]').nth(1);
  await run(block, 'System.out.println("looping");\nwhile (true) {}');
  await see(logOf(block)).toHaveText('looping');
  await buttonIn(block, 'Stop').click();
  await see(logOf(block)).toContainText('Stopped.');
  // The compiler and the next JVM are left.
  await see.poll(() => page.workers().length).toBe(2);

  await run(block, 'while (true) System.out.println("tea ".repeat(500));');
  await see(logOf(block)).toContainText('Stopped at the output limit.');
});

test('an edited pipeline does not show the old diagram as its own', async () => {
  const block = page.locator('.listing[data-live]').nth(4);
  await run(block, 'System.out.println(Stream.of(5).toList());');
  await see(logOf(block)).toHaveText(/^\[5\]\s*The diagram is not drawn again/);
  await see(page.locator('.trace')).toHaveAttribute('data-caption', 'Before the edit');
});

test('Check judges an answer by its tests', async () => {
  const block = page.locator('.listing[data-exercise]');
  const answer = (value: string): string =>
    `static int twice(int n) { return ${value}; }\nSystem.out.println(twice(2));`;
  await run(block, answer('4'), 'Check');
  await see(logOf(block)).toContainText('Try 3 too.');
  await run(block, answer('2 * n'), 'Check');
  await see(logOf(block)).toContainText('Your answer is right.');
  // All these runs took one download.
  expect(requested.filter((url) => url.endsWith('jdk23.jar'))).toHaveLength(1);
});

test('without a browser, only blocks with a cached verdict offer Run', async () => {
  const added = '\n```java\nSystem.out.println("new");\n```\n';
  writeFiles(root, { 'content/tea.md': playgroundSite['content/tea.md'] + added });
  const { status, output } = await build({ LECTERN_BROWSER: join(root, 'no-browser') });
  expect(status).toBe(0);
  expect(output).toContain('4 of 7 live code blocks offer Run.');
  expect(output).toContain('1 could not be tried in a browser, and offer no Run. This needs a browser');
});
