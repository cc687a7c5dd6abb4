import { statSync } from 'node:fs';
import { type Deck, type ExportOptions, problemsOf } from '../export/deck.ts';
import { checkFile, checkPictureFolder, writeExport, writePictures } from '../export/destination.ts';
import { Remote } from '../export/remote.ts';
import { realPath } from '../files/paths.ts';
import { formatProblems } from '../input/format-problems.ts';
import { count, displayPath } from '../problems/print.ts';
import { UsageError } from '../problems/problem.ts';
import { discover } from '../build/discover.ts';
import { loadSite } from '../build/load.ts';
import { planOf } from '../build/plan-of.ts';
import type { Site } from '../site/model.ts';
import { cutDown } from './one-presentation.ts';
import { type Opened, openProject, type ProjectOptions } from './open-project.ts';
import { progress } from './progress.ts';
import { render } from './render.ts';

type Options = ProjectOptions & ExportOptions & { out: string };

export async function exportDeck(file: string, options: Options): Promise<void> {
  const { format } = options;
  if (options.handout && (format === 'pptx' || format === 'html'))
    throw new UsageError(
      `--handout is for pdf and png. A ${format} file already contains the notes, unless you pass --no-notes.`,
    );
  const out = realPath(options.out);
  const opened = await open(file, { ...options, steady: format !== 'html' });
  const sheets = format === 'html' ? undefined : await import('../export/sheets.ts');
  // The browser starts on another core while the documents compile.
  const starting = sheets?.startBrowser();
  const started = starting?.catch(() => undefined);
  const exporting = progress('Exporting slides');
  try {
    const whole = await load(opened);
    const document = whole.documents.find(({ file }) => file === opened.target)!;
    const site = cutDown(whole, document);
    if (format === 'png') checkPictureFolder(out);
    const state = format === 'png' ? undefined : checkFile(out, format, whole);
    const write = (content: Uint8Array | string): void => writeExport(out, content, state);

    // A missing browser is reported before the slow work.
    if (sheets) (await import('../browser/launch.ts')).requireBrowser();
    console.error(`Exporting ${count(document.slides.length, 'slide')} of ${displayPath(document.file)} as ${format}`);
    const { folder } = await render(opened, site);
    const browser = await starting;
    const remote = new Remote(options.offline);
    const deck: Deck = { site, document, folder, options, remote, losses: [], progress: exporting };
    if (!sheets || !browser) write(await (await import('../export/html/html.ts')).toHtml(deck));
    else if (format === 'png')
      writePictures(out, await sheets.withSheets(browser, deck, (await import('../export/png.ts')).toPictures));
    else if (format === 'pdf')
      write(await sheets.withSheets(browser, deck, (await import('../export/pdf/pdf.ts')).toPdf));
    else write(await sheets.withSheets(browser, deck, (await import('../export/pptx/pptx.ts')).toPptx));

    exporting.end();
    const problems = problemsOf(deck);
    if (problems.length) console.error(formatProblems(problems));
    const seconds = process.uptime().toFixed(1);
    console.log(`Exported ${count(document.slides.length, 'slide')} in ${seconds} s: ${displayPath(out)}`);
  } finally {
    exporting.end();
    await (await started)?.close();
  }
}

/** A document of a configured site is opened within it, so that its links lead where they do on the site. */
async function open(file: string, options: Options): Promise<Opened> {
  const opened = await openProject(file, { ...options, wholeSite: true, drafts: true });
  if (!statSync(opened.target).isFile())
    throw new UsageError(`${file} is a folder. Give the path of the Markdown or MDX file to export.`);
  const entries = discover(opened.project, await planOf(opened.project));
  if (entries.some((entry) => entry.file === opened.target)) return opened;
  return openProject(file, options);
}

function load({ project, host }: Opened): Promise<Site> {
  const compiling = progress('Compiling documents');
  const astroPages = Promise.resolve(() => Boolean(host));
  return loadSite({ ...project, withoutJavaAids: true }, { progress: compiling, astroPages }).finally(compiling.end);
}
