import { generateKeyPairSync } from 'node:crypto';
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { folder, lectern, readFiles } from './helpers.ts';

const { privateKey, publicKey } = generateKeyPairSync('ed25519');
const pem = privateKey.export({ type: 'pkcs8', format: 'pem' });

const secrets = {
  '.npmrc': 'token=hush-npm',
  '.env': 'KEY=hush-env',
  '.aws/config': 'hush-aws',
  '.git/config': 'hush-git',
  'prod.env': 'KEY=hush-prod',
  'store.jks': 'hush-store',
  'docs/_draft.md': 'hush-notes',
  'docs/deploy.txt': pem,
  'docs/account.json': JSON.stringify({ key: pem }),
  'docs/signing.bin': privateKey.export({ type: 'pkcs8', format: 'der' }),
};
const links = {
  'docs/settings.txt': '.env',
  'docs/chart.png': '.npmrc',
  'docs/cloud': '.aws',
  'docs/source.txt': 'docs/_draft.md',
};
const refused = [
  '[a](../.npmrc)',
  '[a](/%2Enpmrc)',
  '[a](./settings.txt)',
  '[a](./cloud/config)',
  '[a](../.git/config)',
  '[a](../prod.env)',
  '[a](../store.jks)',
  '[a](./source.txt)',
  '[a](./deploy.txt)',
  '[a](./account.json)',
  '[a](./signing.bin)',
  '![a](./chart.png)',
  '::slide{background="./chart.png"}',
  '<video src="../.npmrc"></video>',
  '<iframe src="./settings.txt"></iframe>',
  '<img srcset="./chart.png 2x" alt="a">',
  '<div style="background: url(./deploy.txt)">a</div>',
];
const shared = {
  '.github/workflows/ci.yml': 'on: push',
  '.editorconfig': 'root = true',
  '.pictures/a.svg': '<svg xmlns="http://www.w3.org/2000/svg"/>',
  'docs/key.pem': publicKey.export({ type: 'spki', format: 'pem' }),
  'docs/Pem.java': 'class Pem { String start = "-----BEGIN PRIVATE KEY-----"; }',
  'docs/talk.key': 'A Keynote file',
  'docs/public/.htaccess': 'Options -Indexes',
};
const allowed = [...Object.keys(shared).map((path) => `[a](../${path})`), '[a](/.htaccess)'];
const lines = ['# Talk', ...refused, ...allowed];
const cwd = folder({ ...secrets, ...shared, 'docs/talk.md': lines.join('\n\n') });

beforeAll(() => {
  for (const [path, target] of Object.entries(links)) symlinkSync(join(cwd, target), join(cwd, path));
});

const leaksIn = (files, encoding) =>
  Object.keys(secrets).filter((name) =>
    files.some((file) => file.includes(Buffer.from(secrets[name]).toString(encoding))),
  );

test('a build refuses each private file at its line, and publishes the others', async () => {
  const out = folder();
  const { status, stderr } = await lectern(['build', 'docs', '--out', out], { cwd });
  const files = Object.values(readFiles(out, 'latin1'));
  expect([status, leaksIn(files, 'latin1')]).toEqual([0, []]);
  expect(files).toEqual(expect.arrayContaining(Object.values(shared)));
  const told = stderr.matchAll(/^docs\/talk\.md:(\d+):\d+ warning \[link\] .* leads to a (private file|document)/gm);
  expect(Array.from(told, ([, line]) => lines[(line - 1) / 2])).toEqual(refused);
});

test('an HTML export holds none of them', async () => {
  const out = folder();
  const { stderr } = await lectern(['export', 'docs/talk.md', '--format', 'html', '--out', join(out, 'a.html')], {
    cwd,
  });
  const html = readFiles(out)['a.html'];
  expect(leaksIn([html], 'base64')).toEqual([]);
  expect(html).toContain(btoa(shared['.editorconfig']));
  expect(stderr).toContain('"../.npmrc" leads to a private file');
});
