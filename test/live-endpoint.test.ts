import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { request as httpRequest } from 'node:http';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { LiveClient } from '../scripts/live-client.ts';
import { loadSite } from '../src/build/load.ts';
import { openProject } from '../src/cli/open-project.ts';
import { LiveRunner } from '../src/java/live/live-runner.ts';
import { liveKey, livePaths } from '../src/model/live.ts';
import { environment, folder, readFiles, writeFiles } from './helpers.ts';
import { fence, java, output, settings } from './java-helpers.ts';
import { liveBlocksIn } from './live-helpers.ts';

const pipeline = 'Stream.of(1, 2, 3).filter(n -> n > 1).forEach(System.out::println);';
const files = {
  'astro.config.mjs': `import lectern from 'astro-lectern';
export default { base: '/talks/', integrations: [lectern({ java: { live: true, release: 11, sources: ['shared'] } })] };`,
  'shared/Pot.java': 'public class Pot { public static int cups() { return 4; } }',
  'content/index.md': '# Home',
  'content/tea.md': [
    settings({ results: true }),
    '# Tea\n\n',
    java('static String tea() { return "Assam"; }', 'hidden'),
    java('int cups = Pot.cups(); // first\nSystem.out.println(tea());') + output('Assam'),
    java('System.out.println(cups + " cups"); // second', 'continues') + output('4 cups'),
    java(`${pipeline} // traced`) + fence('trace', ''),
    java('class Declared {}'),
    java('System.out.println("off");', 'live=false'),
    java('System.out.println(skipped);', 'skip="a sketch"'),
    java('int wrong = "text"; // asked', 'fails live'),
    java('System.out.println(broken);', 'fails'),
    '::::exercise[Double]\n\n',
    java('int twice(int n) { return n; } // starter\nSystem.out.println(twice(2));', 'starter'),
    java('assert twice(5) == 10 : "five";\nSystem.out.println("unseen");', 'test'),
    `:::solution\n${java('int twice(int n) { return 2 * n; }\nSystem.out.println(twice(2));', 'live=false')}`,
    `${output('4')}:::\n::::\n\n`,
    `:::speaker\n${java('System.out.println("private");', 'live')}:::\n`,
  ].join(''),
};

let root, blocks, client: LiveClient;
let scratch;

beforeAll(async () => {
  root = folder(files);
  scratch = folder();
  [blocks, client] = await Promise.all([
    liveBlocksIn(root),
    LiveClient.start(['serve'], root, { ...environment, TMPDIR: scratch }),
  ]);
});
afterAll(() => client?.stop());

/** The request for the block that holds a word, with other code if that is given. */
function block(word: string, code?: string) {
  const { request } = blocks.find(({ snippet }) => snippet.code.includes(word));
  return { ...request, code: code ?? request.code };
}

const ofType = (events, type) => events.filter((event) => event.type === type);
const problemsIn = (events) => ofType(events, 'problems').flatMap(({ problems }) => problems);
const eventually = (look) => expect.poll(look, { timeout: 60_000, interval: 50 });

const seesProcesses = process.platform === 'linux';

/** What /proc says of a process, unless it has ended. */
function processOf(pid: number) {
  try {
    const [, name, state, parent] = /\((.*)\) (\S) (\d+)/.exec(readFileSync(`/proc/${pid}/stat`, 'utf8'));
    return state === 'Z' ? undefined : { name, parent: Number(parent) };
  } catch {
    return undefined;
  }
}

function jvmsOf({ child }: { child: { pid?: number } }) {
  const isJvm = (pid) => processOf(pid)?.name === 'java' && processOf(pid)?.parent === child.pid;
  return readdirSync('/proc').map(Number).filter(Boolean).filter(isJvm);
}

/** Starts a run that prints its process id and never ends. */
async function startEndless() {
  const code = 'System.out.println(ProcessHandle.current().pid());\nwhile (true) Thread.sleep(50);';
  const events = client.events(block('first', code));
  const { value } = await events.next();
  expect(value.type).toBe('stdout');
  return { pid: Number(value.text), stop: () => events.return(undefined) };
}

/** A request to the test's own server, with any headers. `fetch` would not send another `Host`. */
function ask({ address }: LiveClient, path: string, headers: object, body?: string, method = body ? 'POST' : 'GET') {
  return new Promise<{ status; headers; text }>((resolve, reject) => {
    const sent = httpRequest(new URL(path, address), { method, headers }, async (response) => {
      const text = Buffer.concat(await response.toArray()).toString();
      resolve({ status: response.statusCode, headers: response.headers, text });
    });
    sent.on('error', reject).end(body);
  });
}

/** Sends a run that would leave a file, in each way that must be refused. Then it sends it in the allowed way. */
async function expectRefusals(server: LiveClient, request: object) {
  const mark = join(folder(), 'ran');
  const body = JSON.stringify({ ...request, code: `new File(${JSON.stringify(mark)}).createNewFile();` });
  const { port, origin } = server.address;
  const key = { [liveKey.header]: server.key };
  const refused = {
    'no key': {},
    'an empty key': { [liveKey.header]: '' },
    'half the key': { [liveKey.header]: server.key.slice(0, 16) },
    'another origin': { ...key, origin: 'https://example.org' },
    'another port': { ...key, origin: 'http://127.0.0.1:1' },
    'a sandboxed frame': { ...key, origin: 'null' },
    'another site': { ...key, 'sec-fetch-site': 'cross-site' },
    'another host name': { ...key, host: `example.org:${port}` },
    'a rebound name': { ...key, host: `example.org:${port}`, origin: `http://example.org:${port}` },
  };
  for (const [name, headers] of Object.entries(refused)) {
    expect((await ask(server, livePaths.run, headers, body)).status, name).toBe(403);
    expect(await ask(server, livePaths.status, headers), name).toMatchObject({
      status: 403,
      text: '{"runner":"no-key"}',
    });
  }
  const asking = { origin: 'http://localhost:1', 'access-control-request-method': 'POST' };
  const preflight = await ask(server, livePaths.run, asking, undefined, 'OPTIONS');
  expect(preflight.status).toBe(403);
  expect(preflight.headers).not.toHaveProperty('access-control-allow-origin');
  expect(existsSync(mark)).toBe(false);
  if (seesProcesses) expect(jvmsOf(server)).toEqual([]);

  await ask(server, livePaths.run, { ...key, origin, 'sec-fetch-site': 'same-origin' }, body);
  expect(existsSync(mark)).toBe(true);
}

async function expectHandOver(server: LiveClient) {
  const plain = await ask(server, server.address.pathname, {});
  const first = await ask(server, server.address.href, {});
  const script = `<script src="${server.address.pathname}_lectern/live/key.js"></script>`;
  expect(first.text).toBe(plain.text.replace('<head>', `<head>${script}`));
  expect(first.text).toContain(script);
  expect(first.headers).toMatchObject({ 'referrer-policy': 'strict-origin', 'cache-control': 'no-store' });
  const source = await ask(server, '_lectern/live/key.js', {});
  expect(source.text).toContain(liveKey.storage);
  expect(JSON.stringify([plain, first, source])).not.toContain(server.key);
  expect((await ask(server, '?key=old', {})).text).not.toContain(script);
}

describe('serve', () => {
  test('the live blocks are those that check runs, and those that ask', () => {
    expect(blocks.map(({ snippet }) => /\/\/ (\w+)/.exec(snippet.code)?.[1])).toEqual([
      'first',
      'second',
      'traced',
      'asked',
      'starter',
    ]);
  });

  test('the key is only in the printed address, which hands it to any page', async () => {
    expect(client.address.href).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/talks\/\?key=[\w-]{32}$/);
    await expectHandOver(client);
    const moved = await ask(client, `/?key=${client.key}`, {});
    expect(moved.headers.location).toBe(client.address.href);

    const built = readdirSync(scratch).filter((name) => existsSync(join(scratch, name, 'site')));
    const written = readFiles(join(scratch, built[0], 'site'));
    expect(written).toHaveProperty([join('tea', 'index.html')]);
    expect(Object.values(written).join()).not.toContain(client.key);
    expect(existsSync(join(root, 'dist'))).toBe(false);
  });

  test('requests without the key, from another origin or under another host name run nothing', () =>
    expectRefusals(client, block('first')));

  test('a body that is too large or is no request is refused', async () => {
    const post = async (body) => (await ask(client, livePaths.run, { [liveKey.header]: client.key }, body)).status;
    expect(await post(JSON.stringify(block('first', ' '.repeat(300_000))))).toBe(413);
    expect(await post('{')).toBe(400);
    expect(await post(JSON.stringify({ ...block('first'), edits: { a: 1 } }))).toBe(400);
    expect(await post(undefined)).toBe(405);
  });

  test('a run sees hidden code, shared classes and the edits of earlier blocks', async () => {
    expect(await client.status()).toEqual({ runner: 'ready' });
    expect((await client.run(block('second'))).events).toEqual([
      { type: 'stdout', text: '4 cups\n' },
      { type: 'end', reason: 'finished' },
    ]);
    const edits = { [block('first').block]: 'int cups = tea().length();\nSystem.out.println("muted");' };
    const code = 'class Mug {}\nSystem.err.print("é$");\nSystem.out.print(new Mug().getClass());\ncups * 2; // ==> 8';
    const { stdout, events } = await client.run({ ...block('second', code), edits });
    expect(stdout).toBe('class Mug\ncups * 2; // ==> 10\n');
    expect(ofType(events, 'stderr')).toEqual([{ type: 'stderr', text: 'é$' }]);
    expect((await client.run(block('asked', 'System.out.print("fixed");'))).stdout).toBe('fixed');
  });

  test.each([
    ['// 🍵\n"tea".lenght();', 'lenght', 2, 'cannot find symbol', 'Did you mean "length"?'],
    ['int a = 12\nint b;', '12', 1, "';' expected", "Add ';' here."],
    ['Stream.of(1);\n.count();', 'count', 2, 'illegal start', expect.stringMatching(/Remove the ";"/)],
    ['Stream.of(1).filter(n -> { n > 5; });', '>', 1, 'not a statement', expect.stringMatching(/needs "return"/)],
    [
      'IntPredicate p = n -> { Math.abs(n); };',
      'n',
      1,
      'missing return value',
      expect.stringMatching(/needs "return"/),
    ],
    ['IntPredicate p = n -> { n > 5; return true; };', '>', 1, 'not a statement', undefined],
    ['if (true) {\nint a;', ';', 2, 'reached end of file', 'Add the closing bracket that is missing.'],
    ['new AtomicLong();', 'AtomicLong', 1, 'cannot find', 'Add "import java.util.concurrent.atomic.AtomicLong;".'],
    ['Stream.of(1).toList();', 'toList', 1, 'cannot find symbol', expect.stringMatching(/Java 11|Did you mean/)],
    [
      'Comparator.comparing(s -> s.length()).reversed();',
      'length',
      1,
      'cannot find',
      expect.stringMatching(/write its type/),
    ],
    ['int a = 1;\nint b = "two";', '"two"', 2, 'incompatible types', undefined],
  ])('the error in %j has its range and its fix', async (code, underlined, line, message, fix) => {
    const { events } = await client.run(block('first', code));
    const [problem, ...others] = problemsIn(events);
    expect(code.slice(problem.range.from, problem.range.to)).toBe(underlined);
    expect(problem.range).toMatchObject({ block: block('first').block, line });
    expect(problem.message).toContain(message);
    expect(problem.fix).toEqual(fix);
    expect([others, events.at(-1)]).toEqual([[], { type: 'end', reason: 'not-compiled' }]);
  });

  test('an error in an earlier block is placed there, and an exception at its line', async () => {
    const first = block('first').block;
    const earlier = await client.run({ ...block('second'), edits: { [first]: 'int cups = "four";' } });
    expect(problemsIn(earlier.events)).toMatchObject([{ range: { block: first, from: 11, to: 17 } }]);

    const { events, stdout } = await client.run(block('first', 'System.out.print("so far");\nList.of().get(1);'));
    expect(stdout).toBe('so far');
    expect(problemsIn(events)).toMatchObject([
      { message: expect.stringContaining('Bounds'), range: { line: 2, from: 28, to: 45 } },
    ]);
    expect(events.at(-1).reason).toBe('failed');
  });

  test('the trace is drawn from the edited pipeline, or a warning says why not', async () => {
    const edited = await client.run({ ...block('traced', pipeline.replace('1, 2, 3', '1, 77')), view: 'slides' });
    expect(edited.stdout).toBe('77\n');
    expect(ofType(edited.events, 'trace')[0].html).toMatch(/^<figure class="trace" data-view="slides".*>77</s);

    const throwing = await client.run(block('traced', pipeline.replace('n > 1', '1 / (n - 2) < 0')));
    expect(ofType(throwing.events, 'trace')[0].html).toMatch(/data-view="page".*ArithmeticException/s);

    const parallel = await client.run(block('traced', pipeline.replace('.filter', '.parallel().skip(2).filter')));
    expect(parallel.events).toMatchObject([
      { type: 'stdout', text: '3\n' },
      { problems: [{ severity: 'warning', fix: 'Use stream() and no parallel().' }] },
      { reason: 'finished' },
    ]);
  });

  test.each([
    ['return n + n;', { passed: true, actual: '4\n' }, 'finished'],
    ['return n;', { passed: false, actual: '2\n', diff: '- 4\n+ 2' }, 'finished'],
    ['return n * n;', { passed: false, actual: '4\n', failure: 'java.lang.AssertionError: five' }, 'finished'],
    [
      'if (n > 2) throw new IllegalStateException("big"); return 4;',
      { passed: false, actual: '4\n', failure: 'five\njava.lang.IllegalStateException: big' },
      'finished',
    ],
    ['return n / 0;', { passed: false, actual: '' }, 'failed'],
    ['return m;', { passed: false, actual: '' }, 'not-compiled'],
  ])('Check judges the answer %j', async (body, verdict, reason) => {
    const starter = block('starter');
    const code = starter.code.replace('return n;', body);
    const { events, stdout } = await client.run({ ...starter, code, check: true });
    expect(events.slice(-2)).toEqual([
      { type: 'verdict', expected: '4', ...verdict },
      { type: 'end', reason },
    ]);
    expect(stdout).toBe(verdict.actual);
    expect(problemsIn(events).map(({ range }) => range.line)).toEqual(reason === 'finished' ? [] : [1]);
  });

  test('Check uses the earlier blocks as the author wrote them', async () => {
    const edits = { [block('first').block]: 'static int factor = 2;' };
    const request = { ...block('starter', block('starter').code.replace('return n;', 'return factor * n;')), edits };
    expect((await client.run(request)).stdout).toBe('4\n');
    expect((await client.run({ ...request, check: true })).events.at(-1).reason).toBe('not-compiled');
  });

  test('a block or a document that the site does not have is stale', async () => {
    for (const change of [{ block: 'gone' }, { document: 'gone' }, { check: true }])
      expect((await client.run({ ...block('first'), ...change })).events).toEqual([{ type: 'end', reason: 'stale' }]);
  });

  test('endless output is cut off', async () => {
    const { stdout, events } = await client.run(block('first', 'while (true) System.out.println("tea".repeat(99));'));
    expect(stdout.length).toBeLessThanOrEqual(2 ** 20);
    expect(events.at(-1).reason).toBe('output-limit');
  });

  test.runIf(seesProcesses)('output streams, a fifth run is refused, and Stop ends each JVM', async () => {
    const runs = await Promise.all([1, 2, 3, 4].map(startEndless));
    expect(new Set(runs.map(({ pid }) => pid)).size).toBe(4);
    expect((await client.run(block('first'))).events).toMatchObject([{ reason: 'busy' }]);
    await Promise.all(runs.map(({ stop }) => stop()));
    await eventually(() => runs.filter(({ pid }) => processOf(pid))).toEqual([]);
    await eventually(async () => (await client.run(block('first'))).stdout).toBe('Assam\n');
  });

  test.runIf(seesProcesses)('a run takes a spare JVM, dead ones are replaced, and none outlives a kill', async () => {
    const before = jvmsOf(client);
    const { stdout } = await client.run(block('first', 'System.out.print(ProcessHandle.current().pid());'));
    expect(before).toContain(Number(stdout));

    const waiting = jvmsOf(client);
    expect(waiting).toHaveLength(2);
    for (const pid of waiting) process.kill(pid, 'SIGKILL');
    await eventually(() => waiting.filter((pid) => existsSync(`/proc/${pid}`))).toEqual([]);

    await startEndless();
    await client.run(block('first'));
    const all = jvmsOf(client);
    expect(all).toHaveLength(3);
    await client.stop('SIGKILL');
    await eventually(() => all.filter(processOf)).toEqual([]);
  });
});

test('without a JDK the site is served, and the status and a run say what is missing', async () => {
  const server = await LiveClient.start(['serve'], root, { ...environment, JAVA_HOME: folder() });
  try {
    const message = expect.stringContaining('Running Java needs a JDK');
    expect(await server.status()).toEqual({ runner: 'no-jdk', message });
    expect((await server.run(block('first'))).events).toEqual([{ type: 'end', reason: 'unavailable', message }]);
  } finally {
    await server.stop();
  }
});

test('a run is stopped at the time limit, and a runner that is closed leaves no JVM', async () => {
  vi.stubEnv('LECTERN_SNIPPET_TIMEOUT', '0.2');
  const before = seesProcesses ? jvmsOf({ child: process }) : [];
  const runner = new LiveRunner(async () => loadSite((await openProject(root, {})).project));
  const events = [];
  const reader = { emit: (event) => events.push(event), signal: new AbortController().signal };
  await runner.run(block('first', 'Thread.sleep(999_999);'), reader);
  await runner.close();
  expect(events).toEqual([{ type: 'end', reason: 'time-limit', message: expect.stringContaining('0.2 seconds') }]);
  if (seesProcesses)
    await eventually(() => jvmsOf({ child: process }).filter((pid) => !before.includes(pid))).toEqual([]);
});

test('dev has the same endpoint once a fence asks for it, and follows the files', async () => {
  const page = (code) => settings({ sources: ['../shared'] }) + java(code, 'live');
  const site = folder({
    'astro.config.mjs': files['astro.config.mjs'].replace(/lectern\(.*\)/, 'lectern()'),
    'shared/Pot.java': files['shared/Pot.java'],
    'content/index.md': page('System.out.print(Pot.cups());'),
  });
  const server = await LiveClient.start(['dev'], site, environment);
  try {
    const [{ request }] = await liveBlocksIn(site);
    await expectHandOver(server);
    await expectRefusals(server, request);
    writeFiles(site, { 'shared/Pot.java': files['shared/Pot.java'].replace('4', '6') });
    expect((await server.run(request)).stdout).toBe('6');
    writeFiles(site, { 'content/index.md': page('System.out.print(0);') });
    await eventually(async () => (await server.run(request)).events.at(-1).reason).toBe('stale');
  } finally {
    await server.stop();
  }
});
