import { extractText, getDocumentProxy, getResolvedPDFJS } from 'unpdf';
import { serveSite } from './helpers.ts';
import { expect, test } from './shared-page.ts';

/** Each exercise starts lower on its sheet than the last, so that a sheet ends at each place inside one. */
const exercises = Array.from({ length: 12 }, (_, index) => {
  const code = Array.from({ length: 8 }, () => `answer${index}();`).join('\n');
  return `<div style="break-before: page; height: ${700 + 25 * index}px"></div>

::::exercise[Title${index}.]
Task${index}.

:::solution[Solution${index}.]
~~~js
${code}
~~~
:::
::::
`;
});

let site;
test.beforeAll(async () => {
  site = await serveSite({
    'exercises.md': `---\npresent: false\n---\n# Exercises\n\n${exercises.join('\n')}`,
    'bars.md': '# Bars\n\n<div style="width: 50%; height: 1em; background: #123456"></div>',
  });
});
test.afterAll(() => site.stop());

test('a label is printed on the same sheet as what it names', async ({ page }) => {
  await page.goto(`${site.url}exercises/`);
  const { text: sheets } = await extractText(new Uint8Array(await page.pdf()));
  const sheetOf = (words) => sheets.findIndex((sheet) => sheet.includes(words));
  for (const index of exercises.keys()) {
    expect(sheetOf(`answer${index}(`)).toBeGreaterThan(0);
    expect(sheetOf(`Solution${index}.`), `solution ${index}`).toBe(sheetOf(`answer${index}(`));
    expect(sheetOf(`Title${index}.`), `title ${index}`).toBe(sheetOf(`Task${index}.`));
  }
});

test('a bar that is drawn as a background is printed', async ({ page }) => {
  await page.goto(`${site.url}bars/`);
  const pdf = await getDocumentProxy(new Uint8Array(await page.pdf({ printBackground: false })));
  const { fnArray, argsArray } = await (await pdf.getPage(1)).getOperatorList();
  const { OPS } = await getResolvedPDFJS();
  const fills = argsArray.filter((_, index) => fnArray[index] === OPS.setFillRGBColor).flat();
  expect(fills).toContain('#123456');
});
