// What each address of a room can and cannot do. e2e/room.spec.ts gives a talk in it.
import { once } from 'node:events';
import { readdirSync, statSync } from 'node:fs';
import { get } from 'node:http';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { connectPhone, type OpenRoom, Peer, Stage, startRoom } from '../scripts/room-client.ts';
import { limits } from '../src/room/limits.ts';
import { environment, folder, readFiles } from './helpers.ts';
import { lecternInProcess } from './in-process-helpers.ts';

const picture = (words: string) =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><title>${words}</title></svg>`;
const files = {
  'talk.md': `# Tea

![Leaf](./leaf.svg) [Other](./other.md) [Source](./Recipe.java)

:::speaker
PRIVATE note[^1] ![Chart](./chart.svg)

\`\`\`java live
System.out.println("PRIVATE code in a note");
\`\`\`
:::

[^1]: PRIVATE footnote

---

::slide{hidden}

## PRIVATE hidden slide

---

## Code

\`\`\`java hidden
String tea = "PRIVATE hidden snippet";
\`\`\`

\`\`\`java live continue
System.out.println(tea.length());
\`\`\`

:::exercise
\`\`\`java starter
static int cups() { return 0; }
\`\`\`

\`\`\`java test
assert cups() == 2 : "PRIVATE test";
\`\`\`

:::solution
\`\`\`java
static int cups() { return 2; }
\`\`\`
:::
:::

---

## Which is green?

:::quiz
- [ ] Assam
- [x] Sencha

It is STEAMED.
:::
`,
  'other.md': '# PRIVATE other talk\n',
  'Recipe.java': '// PRIVATE source\n',
  'leaf.svg': picture('A leaf'),
  'chart.svg': picture('PRIVATE picture'),
  'public/plans.json': '"PRIVATE public file"',
};

let root: string;
let cache: string;
let room: OpenRoom;
let stage: Stage;
let stagePage: string;
let quiz: string;
let options: string[];

const start = (...args: string[]) => startRoom(['serve', ...args], root, { ...environment, LECTERN_CACHE: cache });
const until = <T>(look: () => T) => vi.waitUntil(look, { timeout: 60_000, interval: 10 });
const textAt = async (address: string | URL) => (await fetch(address)).text();
const lastOf = (peer, type: string) => peer.heard.findLast((message) => message.type === type);
const place = (index: number) => ({ place: { id: '', index, step: -1 } });
const vote = (voter: number, option: string) => ({
  type: 'vote',
  voter: String(voter).padStart(24, '0'),
  round: 0,
  quiz,
  option,
});

/** The status of a request whose path and headers are sent as they are. */
function statusOf(address: string, path: string, headers = {}): Promise<number> {
  return new Promise((resolve, reject) => {
    const options = { host: '127.0.0.1', port: new URL(address).port, path, headers };
    get(options, (response) => resolve(response.resume().statusCode)).on('error', reject);
  });
}

/** A phone's page, and each file that is named in it or in those files. */
async function crawl(address: string): Promise<Map<string, string>> {
  const found = new Map([[address, '']]);
  const ownPath = new RegExp(`${new URL(address).pathname}_lectern/[^\\s"'\`)#?]+\\.(?!woff)\\w+\\b`, 'g');
  for (const url of found.keys()) {
    const response = await fetch(url);
    expect(response.status, url).toBe(200);
    found.set(url, await response.text());
    for (const [path] of found.get(url).matchAll(ownPath))
      if (!found.has(new URL(path, url).href)) found.set(new URL(path, url).href, '');
  }
  return found;
}

beforeAll(async () => {
  root = folder(files);
  cache = folder();
  room = await start();
  stagePage = await textAt(new URL('talk/present/', room.site));
  quiz = /data-quiz="(\w+)"/.exec(stagePage)[1];
  options = Array.from(stagePage.matchAll(/data-option="(\w+)"/g), (match) => match[1]);
});

afterAll(() => room.stop());

test('phones wait until a window with the key puts a presentation on the stage', async () => {
  const page = '/talk/present/';
  await expect(new Stage(room.site, page, { key: 'wrong' }).opened()).rejects.toThrow('403');
  await expect(new Stage(room.site, page, {}, { origin: new URL(room.audience).origin }).opened()).rejects.toThrow(
    '403',
  );
  // The room's own port takes no stage, even with the key.
  const throughRoom = room.audience + new URL(room.site).search;
  await expect(new Stage(throughRoom, page).opened()).rejects.toThrow('404');
  for (const address of [room.audience, room.remote]) expect(await textAt(address)).toContain('will start soon');

  const phone = await connectPhone(room.audience);
  stage = await new Stage(room.site, page).opened();
  stage.show(place(0));
  await until(() => lastOf(phone, 'talk')?.deck);
  expect(await textAt(room.audience)).toContain('Which is green?');
  phone.socket.close();
});

test('nothing that the audience can fetch holds private text, an answer or another secret', async () => {
  const all = [...(await crawl(room.audience)).values()].join('\n');
  expect(all).toContain('A leaf');
  expect(all).toContain('"code":"System.out.println(tea.length());"');
  expect(all.match(/PRIVATE[ \w]*|STEAMED| data-right[ >=]/g)).toBeNull();
  const remoteSecret = new URL(room.remote).pathname.slice(1, -1);
  expect(all).not.toContain(remoteSecret);
  expect(all).not.toContain(new URL(room.site).searchParams.get('key'));

  const forRemote = [...(await crawl(room.remote)).values()].join('\n');
  for (const words of ['PRIVATE note', 'PRIVATE picture']) expect(forRemote).toContain(words);
  expect(forRemote).not.toMatch(/PRIVATE (hidden|test|other)/);

  const speaker = await new Stage(room.site, '/talk/present/', { speaker: '' }).opened();
  expect((await until(() => lastOf(speaker, 'welcome'))).remote.address).toBe(room.remote);
  expect(stagePage + JSON.stringify(stage.heard)).not.toContain(remoteSecret);
  speaker.socket.close();
});

test('the room serves nothing else of the project, and does not reach the runner', async () => {
  const privateFiles = stagePage.match(/\/_lectern\/files\/\w+\/(chart\.svg|Recipe\.java|[\w-]+\.json)/g);
  expect(privateFiles.length).toBeGreaterThanOrEqual(3);
  const paths = [
    ...privateFiles,
    ...[
      '/talk/',
      '/talk/present/',
      '/other/present/',
      '/talk.md',
      '/plans.json',
      '/index.html',
      '/pagefind/pagefind.js',
    ],
    ...['/../talk.md', '/%2e%2e/talk/', '/_lectern/room/../../talk/', '/%00', '/%', '/__proto__', '//'],
    ...['status', 'run', 'key.js'].map((name) => `/_lectern/live/${name}`),
  ];
  const secret = new URL(room.audience).pathname.slice(0, -1);
  const key = { 'lectern-key': new URL(room.site).searchParams.get('key') };
  for (const path of paths)
    for (const prefix of ['', secret])
      expect(await statusOf(room.audience, prefix + path, key), prefix + path).toBe(404);
  expect((await fetch(`${room.remote}_lectern/live/run`, { method: 'POST', headers: key, body: '{}' })).status).toBe(
    405,
  );
  expect(await statusOf(room.audience, `${secret}/`, { host: 'rebound.example' })).toBe(403);
  await expect(connectPhone(room.remote, { origin: 'http://other.example' })).rejects.toThrow('403');
  await expect(connectPhone(new URL('/wrong-secret/', room.audience).href)).rejects.toThrow('404');
});

test('each kind of phone hears only its share of the talk', async () => {
  const [phone, remote] = await Promise.all([connectPhone(room.audience), connectPhone(room.remote)]);
  const onSlide = /data-live="(\w+)"/.exec(stagePage)[1];
  const timer = { counted: 0, since: 1 };
  stage.show({ 'edit:elsewhere': 'PRIVATE edit', [`edit:${onSlide}`]: 'int cups;', timer, unknown: 'PRIVATE' });
  const keysFor = async (peer) => Object.keys((await until(() => lastOf(peer, 'update'))).entries);
  expect(await keysFor(phone)).toEqual([`edit:${onSlide}`]);
  expect(await keysFor(remote)).toEqual(['timer']);
  const latecomer = await connectPhone(room.audience);
  expect(Object.keys((await until(() => lastOf(latecomer, 'talk'))).entries)).toEqual(['place', `edit:${onSlide}`]);
  for (const each of [phone, remote, latecomer]) each.socket.close();
});

test('the audience cannot turn a slide, and a remote can do nothing but its commands', async () => {
  const entries = { place: { value: { index: 2 }, at: 9e15, by: 'x' }, 'result:a': { value: {}, at: 9e15, by: 'x' } };
  const forbidden = [
    { type: 'update', entries },
    { type: 'stage', claim: { presenting: true, usedAt: 9e15 }, phases: {}, entries },
    { type: 'clear-votes' },
    { type: 'command', name: 'run' },
    { type: 'laser', point: ['<img>', 0] },
    { ...vote(1, options[0]), voter: '__proto__' },
    { ...vote(1, options[0]), padding: 'x'.repeat(limits.messageBytes) },
    null,
  ];
  const onlyForRemote = [
    { type: 'command', name: 'next' },
    { type: 'laser', point: [1, 1] },
  ];
  const tries = [
    ...[...forbidden, ...onlyForRemote].map((message) => [room.audience, message] as const),
    ...forbidden.map((message) => [room.remote, message] as const),
  ];
  for (const [address, message] of tries) {
    const phone = await connectPhone(address);
    phone.send(message);
    await once(phone.socket, 'close');
  }
  const remote = await connectPhone(room.remote);
  remote.send({ type: 'command', name: 'previous', entries });
  await until(() => lastOf(stage, 'command'));
  const fromPhones = stage.heard.filter((message) => message.type === 'command' || message.point);
  expect(fromPhones).toEqual([{ type: 'command', name: 'previous' }]);
  remote.socket.close();
});

test('a phone has one vote, which counts only while the quiz is open, and the answer comes last', async () => {
  const [early, first, second] = await Promise.all([1, 2, 3].map(() => connectPhone(room.audience)));
  const pollOf = (peer) => lastOf(peer, 'polls')?.polls[quiz];
  early.send(vote(9, options[0]));
  early.socket.close();
  await once(early.socket, 'close');

  stage.show(place(2), { [quiz]: 'open' });
  await until(() => pollOf(first)?.phase === 'open');
  first.send(vote(1, options[0]));
  first.send(vote(7, options[1]));
  second.send(vote(2, 'ffffffff'));
  second.send(vote(2, options[1]));
  await until(() => pollOf(stage)?.voters === 2 && pollOf(first).voters === 2);
  expect(pollOf(first)).toEqual({ phase: 'open', voters: 2 });

  stage.show({}, { [quiz]: 'bars' });
  await until(() => pollOf(first).counts);
  expect(pollOf(first)).toEqual({ phase: 'bars', voters: 2, counts: { [options[0]]: 0, [options[1]]: 2 } });
  stage.show({}, { [quiz]: 'answer' });
  const { right, html } = await until(() => pollOf(first).answer);
  expect([right, html]).toEqual([[options[1]], expect.stringContaining('STEAMED')]);

  stage.send({ type: 'clear-votes' });
  await until(() => pollOf(first).voters === 0);
  for (const each of [first, second]) each.socket.close();
});

test('a phone that floods or stalls is dropped, and the others go on', async () => {
  const [flooder, stalled, honest] = await Promise.all([1, 2, 3].map(() => connectPhone(room.audience)));
  const flooding = setInterval(() => Array.from({ length: 50 }, () => flooder.send(vote(3, options[0]))), 10);
  await once(flooder.socket, 'close').finally(() => clearInterval(flooding));
  await until(() => lastOf(stage, 'status').phones === 2);

  stalled.socket.pause();
  const path = 'M0 0'.repeat(100_000);
  for (let sent = 0; lastOf(stage, 'status').phones === 2; sent++) {
    expect(sent).toBeLessThan(500);
    stage.show({ 'stroke:long': { order: sent, path } });
    await until(() => lastOf(honest, 'update')?.entries['stroke:long'].value.order === sent);
  }
  stage.show({ 'stroke:long': null, ...place(1) });
  await until(() => lastOf(honest, 'update').entries.place);
  stalled.socket.terminate();
  honest.socket.close();

  const remotes: Peer<unknown>[] = [];
  while (remotes.length < limits.connections.remote) remotes.push(await connectPhone(room.remote));
  await expect(connectPhone(room.remote)).rejects.toThrow('503');
  for (const each of remotes) each.socket.close();
});

test('the room follows the stage that was used last, unless another one is being presented', async () => {
  const phone = await connectPhone(room.audience);
  const other = await new Stage(room.site, '/other/present/').opened();
  stage.show(place(0), {}, true);
  await until(() => lastOf(phone, 'update'));
  other.show(place(0));
  await until(() => lastOf(other, 'ballots'));
  expect(await textAt(room.audience)).toContain('Which is green?');

  const { id } = lastOf(phone, 'talk').deck;
  stage.socket.close();
  await until(() => lastOf(phone, 'talk').deck.id !== id);
  expect(await textAt(room.audience)).toContain('other talk');
  const leaf = /_lectern\/files\/\w+\/leaf\.svg/.exec(stagePage)[0];
  expect((await fetch(room.audience + leaf)).status).toBe(404);
});

test('a restart keeps the addresses, whose secrets only this user can read, outside the project', async () => {
  const before = room;
  await room.stop();
  room = await start();
  expect([room.site, room.remote, room.audience]).toEqual([before.site, before.remote, before.audience]);
  expect(readFiles(root)).toEqual(files);
  const [name] = readdirSync(join(cache, 'rooms'));
  if (process.platform !== 'win32') expect(statSync(join(cache, 'rooms', name)).mode & 0o777).toBe(0o600);
});

test('the flags of the room need --room', async () => {
  const small = folder({ 'a.md': '# A\n' });
  for (const [args, message] of [
    [['serve', '--host', '127.0.0.1'], 'Add --room'],
    [['serve', '--public-url', 'http://127.0.0.1/'], 'Add --room'],
  ] as const) {
    const { status, output } = await lecternInProcess([...args], { cwd: small });
    expect([status, output]).toEqual([2, expect.stringContaining(message)]);
  }
});
