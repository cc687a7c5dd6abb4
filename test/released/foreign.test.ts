import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { goToSlide, hrefOf, idsOn, look, openTab, reveals, shown, walk } from './browser.ts';
import { copyOf, filesWith, folder, serve, succeed } from './helpers.ts';

let tab, url, out;
beforeAll(async () => {
  const cwd = folder();
  await succeed(['build', copyOf('foreign')], cwd);
  out = join(cwd, 'dist');
  [tab, url] = await Promise.all([openTab(), serve(['preview'], cwd)]);
});

const slidesOf = (name) => walk(tab, `${url}${name}/present/`);
const twoSteps = [[], ['stepone'], ['stepone', 'steptwo']];

/** Opens a page, which must show these words and none of the other tool's markup. */
async function expectPage(name, words) {
  await tab.goto(`${url}${name}/`);
  const text = await shown(tab);
  for (const word of words) expect(text).toContain(word);
  expect(text).not.toMatch(/:::|\{\{|<<<|\[!|\{#|import |highlight-next|secondtab|foldedword/);
}

async function expectTabsAndMarks() {
  expect((await look(tab, 'markedline')).backgrounds).not.toEqual((await look(tab, 'plainline')).backgrounds);
  await tab.getByRole('tab', { name: 'Two' }).click();
  expect(await shown(tab)).toContain('secondtab');
  expect(await hrefOf(tab, 'linkword')).toBe('https://link.example/');
}

test('notes are in the presentations only, and what is hidden is in no file', () => {
  expect(filesWith(out, 'secretword')).toEqual(
    ['marp', 'named', 'reveal', 'separated', 'slidev'].map((name) => `${name}/present/index.html`),
  );
  expect(filesWith(out, 'hiddenword').filter((file) => !file.startsWith('mdbook/'))).toEqual([]);
});

test('Marp', async () => {
  const slides = await slidesOf('marp');
  expect([...slides.keys()]).toEqual(['first', 'second', 'third', 'fourth']);
  expect(slides.get('first').notes).toContain('secretword of Marp');
  expect(reveals(slides.get('first'), ['headerword', 'footerword', 'secretword'])).toEqual([['footerword']]);
  expect(reveals(slides.get('second'), ['stepone', 'steptwo'])).toEqual(twoSteps);
  expect(reveals(slides.get('third'), ['numberedstep'])).toEqual([[], ['numberedstep']]);
  for (const word of ['headerword', '🎉', 'boxword']) expect(slides.get('fourth').text).toContain(word);
  expect(slides.get('fourth').notes).toContain('secretword in a container');
  expect((await look(tab, 'linetwo')).top).toBeGreaterThan((await look(tab, 'lineone')).top);
  expect((await look(tab, 'boxword')).fontStyle).toBe('italic');
  expect(await tab.locator('#fourth math').count()).toBe(1);
  expect([...(await slidesOf('divided')).keys()]).toEqual(['one', 'two', 'three']);
});

test('Slidev', async () => {
  const slides = await slidesOf('slidev');
  expect([...slides.keys()]).toEqual(['first', 'aliased', 'clicks', 'list', 'lines', 'magic', 'code', 'imported']);
  expect(slides.get('first').notes).toMatch(/secretword of Slidev.*▸.*later/s);
  expect(reveals(slides.get('clicks'), ['clickword', 'afterword'])).toEqual([[], ['clickword', 'afterword']]);
  expect(reveals(slides.get('list'), ['stepone', 'steptwo'])).toEqual(twoSteps);
  expect(slides.get('lines').states).toHaveLength(3);
  expect(slides.get('lines').text).toContain('Title.js');
  expect(reveals(slides.get('magic'), ['firstversion', 'lastversion'])).toEqual([['firstversion'], ['lastversion']]);
  expect(slides.get('code').text).toContain('fillInRegion');
  await goToSlide(tab, 'code');
  expect((await look(tab, 'utilityword')).fontStyle).toBe('italic');
  expect(await hrefOf(tab, 'linkword')).toMatch(/#\/aliased$/);
  expect(await tab.locator('#code math').count()).toBe(1);
  await goToSlide(tab, 'aliased');
  expect((await look(tab, 'rightword')).left).toBeGreaterThan((await look(tab, 'leftword')).right);
});

test('reveal-md', async () => {
  const slides = await slidesOf('reveal');
  expect([...slides.keys()]).toEqual(['first', 'named', 'below', 'lines', 'imported']);
  expect(slides.get('below').isBelow).toBe(true);
  expect(slides.get('first').notes).toContain('secretword of reveal');
  expect(slides.get('named').notes).toContain('secretword in an aside');
  expect(reveals(slides.get('named'), ['stepone', 'secretword'])).toEqual([[], ['stepone']]);
  expect(reveals(slides.get('lines'), ['Note: codeword'])).toEqual([['Note: codeword'], ['Note: codeword']]);
  expect(await tab.locator('#below math').count()).toBe(1);
  await tab.goto(`${url}reveal/`);
  expect(await hrefOf(tab, 'By number')).toMatch(/#below$/);
  expect(await hrefOf(tab, 'by id')).toMatch(/#named$/);

  const separated = [...(await slidesOf('separated')).values()];
  expect(separated.map(({ id, isBelow }) => `${id} ${isBelow}`)).toEqual(['one false', 'two false', 'three true']);
  expect(separated[0].notes).toContain('secretword after a separator');
  expect((await slidesOf('named')).get('one').notes).toContain('secretword of a named dialect');
});

test('GitHub', async () => {
  await expectPage('github', ['noteword', 'importantword', 'More', '🎉']);
  expect(await hrefOf(tab, 'https://bare.example/')).toBe('https://bare.example/');
  expect(await hrefOf(tab, 'the book')).toBe('/mdbook/#book-id');
});

test('Docusaurus', async () => {
  const callouts = ['Spaced title', 'tipword', 'Bracketed title', 'infoword', 'admonitionword'];
  await expectPage('docusaurus', [...callouts, 'firsttab', 'class Pot', 'partialword']);
  expect(await idsOn(tab)).toContain('comment-id');
  await expectTabsAndMarks();
});

test('Starlight', async () => {
  const words = ['taglineword', 'asideword', 'cardword', 'firsttab', 'listword', 'buttonword', 'badgeword'];
  await expectPage('starlight', [...words, 'Card title', 'class Pot']);
  await expectTabsAndMarks();
});

test('VitePress', async () => {
  const words = ['heroword', 'featureword', 'badgeword', 'tipword', 'firsttab', 'fillInRegion', 'includedword'];
  await expectPage('vitepress', [...words, 'Titled VitePress', 'Spaced title']);
  expect(await idsOn(tab)).toContain('brace-id');
  expect(await tab.getByRole('link', { name: 'linkword' }).getAttribute('target')).toBe('_self');
  await expectTabsAndMarks();
});

test('mdBook', async () => {
  await expectPage('mdbook', ['emptyInAnchor', 'includedword', 'rustword', 'admonishword']);
  expect(await shown(tab)).not.toMatch(/hiddenword|ANCHOR|fillInRegion/);
  expect(await idsOn(tab)).toContain('book-id');
});
