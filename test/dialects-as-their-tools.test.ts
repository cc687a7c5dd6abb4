// Input that a deck's own tool reads otherwise than CommonMark and YAML would.
import { utimesSync } from 'node:fs';
import { join } from 'node:path';
import { toHtml } from 'hast-util-to-html';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { ProjectFiles } from '../src/input/project-files.ts';
import { folder } from './helpers.ts';
import { all, compile, slidesOf, texts, told } from './inputs-helpers.ts';

describe('Slidev', () => {
  const deck = (text) => compile({ 'slides.md': `---\ndialect: slidev\n---\n\n# T\n\n---\n${text}` });

  test('an error in YAML is a warning, and the other settings count', async () => {
    const document = await compile({
      'slides.md':
        "---\ntitle: 'Kettles'\n  stray\ncanvasWidth: 800\n---\n\n# A\n\n---\nclass: [open\nlayout: center\n---\n\n# B",
    });
    const warning = (line) => expect.stringMatching(`^${line} warning The front matter is not valid YAML`);
    expect(told(document)).toEqual([warning(3), warning(10)]);
    expect([document.frontMatter.title, document.canvasTheme.width]).toEqual(['Kettles', 800]);
    expect(texts(document.html.slides, '.slidev-layout.center')).toEqual(['B']);
  });

  test.each(['theme: seriph', 'dialect: slidev', 'drawings: {}'])('also where only %j shows the tool', async (sign) => {
    const document = await compile(`---\n${sign}\ntitle: 'A'\n  stray\n---\n\n# A\n\n---\n\n# B`);
    expect([slidesOf(document).length, told(document)]).toEqual([2, [expect.stringMatching(/^4 warning/)]]);
  });

  test('but it stays an error where the slide may be hidden', async () => {
    const document = await deck("class: 'a'\n  hide: true\n---\n\nSecret");
    expect(told(document)).toEqual([expect.stringContaining('error The front matter is not valid YAML')]);
  });

  test.each([
    ["{maxHeight:'40px'}", false],
    ["{*}{maxHeight:'40px'}", true],
    ["{1|2} {lines:true, maxHeight:'40px'}", true],
  ])('a fence with %s has a height: %s', async (options, hasHeight) => {
    const { html } = await deck(`\n\`\`\`js ${options}\na;\nb;\n\`\`\``);
    expect(html.slides.includes('--max-height:40px')).toBe(hasHeight);
  });

  test.each([
    ['layout: intro-image-right\nimage: /mark.svg', ''],
    ['layout: image-left-wide\nimage: /mark.svg\ncaption: Hot', ''],
    ['layout: image-right-wide\nimageUrl: /mark.svg', ''],
    ['layout: big-image-right\nimage: /mark.svg', '::right::\n\nBeside'],
  ])('a missing layout keeps the picture of %j', async (settings, more) => {
    const document = await deck(`${settings}\n---\n\n# A\n\n${more}`);
    expect(document.references).toContainEqual(expect.objectContaining({ url: '/mark.svg' }));
    expect(toHtml(slidesOf(document)[1])).toMatch(/<img|background-image/);
  });
});

describe('reveal-md', () => {
  const slideOf = async (text) => slidesOf(await compile(`---\ndialect: reveal\n---\n\n${text}`))[0];

  test('the code in a quote may leave out its marks', async () => {
    const slide = await slideOf('> ```js\nlet cups;\n  boil(cups);\n> ```\n\nAfter');
    expect(all(slide, 'blockquote').map((quote) => texts(quote, '.line'))).toEqual([['let cups;', 'boil(cups);']]);
  });

  test('the marks of a quote may be indented', async () => {
    const slide = await slideOf('> - Kettles\n    >   - Electric\n    >   - Stove-top');
    expect(texts(slide, 'li')).toEqual(['Kettles Electric Stove-top', 'Electric', 'Stove-top']);
  });

  test('a quote inside a fence stays as it is, and notes end a quote', async () => {
    const slide = await slideOf('````md\n> ```js\nlazy\n> ```\n````\n\n> ```js\nshown\nNote: said');
    expect([texts(slide, '.line'), slide.notes]).toEqual([['> ```js', 'lazy', '> ```', 'shown'], 'said']);
  });
});

describe('Quarto', () => {
  const deck = (head, text = '## A') =>
    compile({ 'a.qmd': `---\ntitle: T\nformat: revealjs\n${head}\n---\n\n${text}` });

  test.each(['today', 'now', 'last-modified'])('the date %s is filled in', async (date) => {
    const { html } = await deck(`date: ${date}`);
    expect(texts(html.slides, '.date')).toEqual([expect.stringMatching(/^\d{4}-\d\d-\d\d$/)]);
  });

  test('a day that was filled in is not taken from the cache once it has changed', () => {
    const root = folder({ 'a.qmd': '' });
    const file = join(root, 'a.qmd');
    vi.setSystemTime(new Date(2030, 4, 1, 23, 30));
    onTestFinished(() => void vi.useRealTimers());
    const [today, changed] = [new ProjectFiles(root), new ProjectFiles(root)];
    expect(today.day()).toBe('2030-05-01');
    changed.day(file);
    const areValid = () => [today, changed].map(({ dependencies }) => new ProjectFiles(root).matches(dependencies));
    expect(areValid()).toEqual([true, true]);
    vi.setSystemTime(new Date(2030, 4, 2, 0, 30));
    expect(areValid()).toEqual([false, true]);
    utimesSync(file, 0, 0);
    expect(areValid()).toEqual([false, false]);
  });

  test('the contents leave out an unlisted heading', async () => {
    const document = await deck('toc: true', '# Secret {.unlisted}\n\n# Boiling');
    expect(slidesOf(document)[1].text).toBe('Table of contents Boiling');
  });

  test.each([
    ['highlight-style: github', '#d73a49'],
    ['highlight-style: github\ntheme: dark', '#ff7b72'],
    ['highlight-style: github-dark', '#ff7b72'],
  ])('%j colours the keywords', async (head, colour) => {
    const document = await deck(head);
    expect(told(document)).toEqual([]);
    expect(document.html.slides).toContain(`--token-k: ${colour}`);
  });

  test('a setting that is not applied is named at its line', async () => {
    const document = await deck('highlight-style: kate\nmainfont: Lato\nloop: false\ndate: "`r format(x)`"');
    expect(told(document).toSorted()).toEqual([
      expect.stringMatching(/^4 warning This "highlight-style"/),
      expect.stringMatching(/^5 warning The setting "mainfont"/),
      expect.stringMatching(/^7 warning A date that R computes/),
    ]);
  });
});
