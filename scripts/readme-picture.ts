// Makes the README's picture: one slide of the meetup deck as source, as page and as slide.
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { launchBrowser } from '../src/browser/launch.ts';
import { scratchFolder } from '../src/cli/scratch.ts';
import { serve } from '../src/browser/serve.ts';
import { buildIfStale } from './package-build.ts';

await buildIfStale();

const [deck, heading, id] = ['decks/java-8-and-best-practices', '## `limit` at work', 'limit-at-work'];
const scratch = scratchFolder();
const text = readFileSync(`content/${deck}.mdx`, 'utf8');
const source = text.slice(text.indexOf(heading)).split('\n:::speaker')[0]!.trim();
writeFileSync(join(scratch, 'source.md'), `\`\`\`\`md\n${source}\n\`\`\`\``);
const build = (...args: string[]): unknown =>
  execFileSync(process.execPath, ['bin/lectern.js', 'build', ...args], { stdio: 'inherit' });
build('--out', join(scratch, 'site'));
build(join(scratch, 'source.md'), '--out', join(scratch, 'site/source'), '--base', '/source/');

const server = await serve(join(scratch, 'site'), '/');
const browser = await launchBrowser();
const page = await browser.newPage({ deviceScaleFactor: 2, reducedMotion: 'reduce' });
async function shoot(path: string, width: number, height: number, prepare: string): Promise<string> {
  await page.setViewportSize({ width, height });
  await page.goto(server.origin + path);
  await page.reload({ waitUntil: 'networkidle' });
  await page.evaluate(prepare);
  return `<img src="data:image/png;base64,${(await page.screenshot({ animations: 'disabled' })).toString('base64')}">`;
}
const pageShot = await shoot(`/${deck}/#${id}`, 700, 860, 'document.querySelector(":target").scrollIntoView()');
const slideShot = await shoot(`/${deck}/present/#/${id}`, 1280, 720, 'Reveal.navigateFragment(99)');

await page.setViewportSize({ width: 1640, height: 600 });
await page.goto(`${server.origin}/source/`, { waitUntil: 'networkidle' });
await page.evaluate(
  (shots) => {
    const listing = document.querySelector('.listing')!.outerHTML;
    document.body.innerHTML = `<style>
      body { display: grid; grid-template-columns: 460px 430px 1fr; gap: 12px 24px; align-content: start; padding: 20px 24px; background: #22252d }
      b { color: #fff; font: 650 22px var(--font-heading) }
      img { width: 100%; border-radius: 8px }
      .listing { height: 528px; margin: 0; overflow: hidden; font-size: 11px; line-height: 1.55 }
      pre { white-space: pre-wrap }
    </style><b>One source</b><b>Its page</b><b>Its slide</b>${listing}${shots.join('')}`;
  },
  [pageShot, slideShot],
);
await sharp(await page.screenshot())
  .resize(2200)
  .png({ palette: true })
  .toFile('docs/_images/one-source.png');
await browser.close();
server.close();
