import { createSocket } from 'node:dgram';
import { createServer } from 'node:http';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { launchConfined } from '../src/browser/confined.ts';
import { check, config, expectProblems, picture } from './check-helpers.ts';
import { folder } from './helpers.ts';

const bullets = (length) => Array.from({ length }, (_, index) => `- Point ${index + 1}`).join('\n');
const deck = (...slides) => `---\nkind: deck\n---\n\n${slides.join('\n\n---\n\n')}\n`;
const listen = (server) => new Promise((resolve) => server.listen(0, '127.0.0.1', () => resolve(server)));
const hostOf = (server) => `127.0.0.1:${server.address().port}`;

// Stand-ins for the rest of the world, which count every attempt to reach them.
let contacts = 0;
const outside = await listen(createServer((_, response) => response.end()).on('connection', () => contacts++));
const outsideUdp = createSocket('udp4').on('message', () => contacts++);
await new Promise((resolve) => outsideUdp.bind(0, '127.0.0.1', resolve));
const remote = hostOf(outside);
afterAll(() => [outside, outsideUdp].forEach((server) => server.close()));

const files = {
  'astro.config.mjs': config({ components: { Footer: 'Footer.astro' } }),
  'Footer.astro': '<footer>\n  <button class="bare"></button>\n</footer>\n',
  'content/a.svg': picture(),
  'content/corrupt.png': 'not a picture',
  'content/good.md': deck(
    '::slide{layout=cover}\n\n# Good\n\nA subtitle',
    '::slide{layout=section}\n\n## Part one',
    `## A little too full\n\n${bullets(14)}`,
    '## Steps\n\n:::steps\n- one [link](#steps)\n- two\n:::\n\n:::speaker\nSay it.\n:::',
    '## Lines\n\n```js title="a.js" {1|2}\nconst a = 1; // one\nconst b = "two";\n```\n\n```js ins={1} del={2} showLineNumbers\nf(1); // new\ng("old"); // old\n```',
    '## Tabs\n\n::::tabs\n:::tab[A]\nFirst\n:::\n:::tab[B]\nSecond\n:::\n::::',
    '## Morph\n\n:::morph\n```js\nf(1);\n```\n\n```js\nf(1, 2);\n```\n:::',
    '## Callouts\n\n:::note\nA `note`\n:::\n\n:::tip\nA [tip](#tabs)\n:::\n\n:::caution\nCare\n:::\n\n:::danger\nStop\n:::',
    '## Table\n\n| a | b |\n| - | - |\n| 1 | 2 |\n\n- [x] done[^1]\n\n$$\nx^2\n$$\n\n[^1]: A footnote.',
    '## Diagram\n\n```mermaid\ngraph LR\n  A --> B\n```',
    '::slide{background=#102040}\n\n## Dark\n\n![A teal box](./a.svg) <img src="./a.svg" alt="">',
    '::slide{layout=image background=./a.svg}\n\n## Over a picture',
  ),
  'content/full.md': deck(
    '# Full',
    `## Sixty\n\n${bullets(60)}`,
    `## Wide\n\n\`\`\`text\n${'x'.repeat(300)}\n\`\`\``,
    '## Boxed\n\n<div style="height: 40px; overflow: hidden">One<br>Two<br>Three</div>',
    '## Late\n\n:::steps\nFine\n\n<p style="position: relative; left: -400px">Astray</p>\n:::',
  ),
  'content/tiny.md': deck(
    '## Tiny\n\n```mermaid\ngraph TD\n  A --> B --> C --> D --> E --> F --> G --> H --> I --> J\n```',
  ),
  'content/scripts.md': `# Scripts\n\n<script>\nconst fine = 1;\nmissing();\n</script>\n\n<script>fetch('/data.json')</script>\n\n![Gone](./gone.png)\n\n![Corrupt](./corrupt.png)\n`,
  'content/access.md': deck(
    '# Access\n\n<img src="./a.svg">\n\n![](./a.svg)\n\n[](./good.md)',
    '## Colours\n\n<span style="color: #ccc">Pale</span>\n\n<span style="color: #222">Dark</span>',
    '## Hidden\n\n:::slides\n:::steps\nFirst\n\n<button id="late"></button>\n:::\n:::',
    '## Tabs\n\n:::::article\n::::tabs\n:::tab[A]\nFirst\n:::\n:::tab[B]\n<input id="second">\n:::\n::::\n:::::',
    '::slide{background=#102040}\n\n## Navy\n\n:::slides\n<span style="color: #203050">Lost</span>\n:::',
  ),
  'content/outline.md': '# Outline\n\n## Two\n\nText\n\n#### Four\n\nText\n',
  'content/_Photo.astro': '<img src="data:image/gif;base64,R0lGODlhAQABAAAAACH5BAEKAAEALAAAAAABAAEAAAICTAEAOw==" />',
  'content/component.mdx': "import Photo from './_Photo.astro';\n\n# Component\n\nText\n\n<Photo />\n",
  'content/broken.mdx': "# Broken\n\n{JSON.parse('wrong')}\n\n<button></button>\n",
};

const reachingOut = {
  'content/out/remote.md': `# Remote\n\n![Far](http://${remote}/a.png)\n\n<iframe title="Far" src="http://${remote}/embed"></iframe>\n\n<link rel="preconnect" href="http://${remote}">\n\n<script>
new WebSocket('ws://${remote}/');
navigator.sendBeacon('http://${remote}/beacon');
const peer = new RTCPeerConnection({ iceServers: [{ urls: 'stun:${hostOf(outsideUdp)}' }] });
peer.createDataChannel('a');
peer.setLocalDescription();
open('http://${remote}/popup');
location.href = 'http://${remote}/away';
</script>\n`,
  'content/out/library.md': `# Library\n\n<script src="http://${remote}/chart.js"></script>\n\n<script>chart()</script>\n`,
};

// What keeps a page from the network differs between browsers, so the tests of that use the one that a user has.
const usersBrowser = { LECTERN_BROWSER: process.env.LECTERN_BROWSER?.replace(/.*chromium-headless-shell$/, '') };

let run;
beforeAll(async () => {
  run = await check(folder(files), [], { JAVA_HOME: '/nowhere' });
}, 400_000);

test("Lectern's own constructs pass in both views and themes, and a slide may shrink a little", () =>
  expectProblems(run, 'good.md', []));

test('an overfull or clipped slide is named with its line and the excess', () => {
  expectProblems(run, 'full.md', [
    ['layout error', '## Sixty', /Slide 2, "Sixty" \(#sixty\) is 2,\d{3} px too tall: it must shrink to [12]\d%/],
    ['layout error', '## Wide', /\(#wide\) is [\d,]+ px too wide/],
    ['layout error', '## Boxed', /cut off: "Three" on line 84 goes \d+ px past the bottom edge of its box/],
    ['layout error', '## Late', /cut off at step 2: "Astray" .* past the left edge of the slide/],
  ]);
  expect(run.status).toBe(1);
});

test('a diagram whose text is too small for the back row is a warning', () =>
  expectProblems(run, 'tiny.md', [['layout warning', '## Tiny', /diagram with text of \d+ px.* need 16 px/]]));

test('script errors and failed requests come once, and a missing image only from the link rule', () =>
  expectProblems(run, 'scripts.md', [
    ['layout error', '# Scripts', /\/data.json fails with status 404/],
    ['layout error', 'missing();', /ReferenceError: missing is not defined/],
    ['link error', 'gone.png', /does not exist/],
    ['layout error', 'corrupt.png', /cannot be shown/],
  ]));

test('axe sees steps, tabs, backgrounds and both themes, and each fault comes once, at its line', () =>
  expectProblems(run, 'access.md', [
    ['a11y error', '<img src', /image-alt/],
    ['a11y warning', '![](./a.svg)', /no alt text/],
    ['a11y error', '[](./good.md)', /link-name/],
    ['a11y error', 'Pale', /thresholds \(color-contrast\)/],
    ['a11y error', 'Dark', /in the dark theme \(color-contrast\)/],
    ['a11y error', 'id="late"', /button-name/],
    ['a11y error', 'id="second"', /\(label\)/],
    ['a11y error', 'Lost', /background color: #102040/],
  ]));

test('good practice is a warning', () =>
  expectProblems(run, 'outline.md', [['a11y warning', '#### Four', /heading-order/]]));

test("a component's fault is at its call, and the frame's comes once for the site", () => {
  expectProblems(run, 'component.mdx', [['a11y error', '<Photo />', /image-alt/]]);
  expectProblems(run, 'Footer.astro', [['a11y error', '<button', /button-name/]]);
  expectProblems(run, 'astro.config.mjs', []);
});

test('a document that cannot be rendered is still checked', () =>
  expectProblems(run, 'broken.mdx', [
    ['source error', 'JSON.parse', /cannot be rendered/],
    ['a11y error', '<button>', /button-name/],
  ]));

test('nothing reaches another server, and what was blocked is no error', async () => {
  const root = folder({ 'astro.config.mjs': config({}), ...reachingOut });
  const found = await check(root, ['content/out'], usersBrowser);
  expect(contacts).toBe(0);
  expectProblems(found, 'remote.md', []);
  expectProblems(found, 'library.md', [['layout warning', 'chart()', /does not contact/]]);
});

test('a redirect does not lead the browser out', async () => {
  const redirect = (request, response) =>
    response.writeHead(request.url === '/' ? 200 : 302, { location: `http://${remote}/` }).end();
  const inside = await listen(createServer(redirect));
  vi.stubEnv('LECTERN_BROWSER', usersBrowser.LECTERN_BROWSER);
  const browser = await launchConfined([`http://${hostOf(inside)}`]);
  try {
    const page = await browser.newPage();
    expect((await page.goto(`http://${hostOf(inside)}/`)).status()).toBe(200);
    await expect(page.goto(`http://${hostOf(inside)}/away`)).rejects.toThrow('ERR_NAME_NOT_RESOLVED');
    expect(contacts).toBe(0);
  } finally {
    await browser.close();
    inside.close();
  }
});

test('a script that never ends is a problem, and --only leaves the other rules out', async () => {
  const root = folder({
    'astro.config.mjs': config({}),
    'content/pages/endless.md': '---\npresent: false\n---\n\n<script>for (;;);</script>\n',
    'content/pages/other.md': '---\npresent: false\n---\n\n<img src="./gone.png">\n',
  });
  const checkWithin = (seconds) =>
    check(root, ['content/pages', '--only', 'layout'], { LECTERN_PAGE_TIMEOUT: seconds });
  // The script uses a core for all of that time. Only a busy machine needs more for the other page.
  let seconds = '3';
  let found = await checkWithin(seconds);
  if (found.problems.some(({ file, message }) => file.endsWith('other.md') && message.includes('did not respond'))) {
    seconds = '15';
    found = await checkWithin(seconds);
  }
  expectProblems(found, 'endless.md', [['layout error', '---', `did not respond for ${seconds} s`]]);
  expectProblems(found, 'other.md', [['layout error', 'gone.png', /404/]]);
});
