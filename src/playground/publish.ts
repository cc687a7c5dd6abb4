// Adds the playground to a site: the engine, Lectern's scripts, and the code of each document that can use them.
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { Assets } from '../build/assets.ts';
import type { PublishPlayground } from '../build/java-aids.ts';
import type { Project } from '../config/project.ts';
import { placeOfOption } from '../config/site.ts';
import type { Body } from '../dev/send.ts';
import { packageFile } from '../installation.ts';
import { readSharedSources } from '../java/standalone/shared-classes.ts';
import type { PlaygroundOffer } from '../model/live-page.ts';
import type { Problem } from '../problems/problem.ts';
import { assetFolder, decode, urlOf } from '../site/urls.ts';
import type { InstalledEngine, Setup } from './model.ts';
import { publishedCode } from './published-code.ts';
import { enginePackage, findEngine } from './tracejvm/install.ts';
import { trialsOf } from './trial.ts';
import { TrialBrowser } from './trial-browser.ts';
import { Verdicts } from './verdicts.ts';

const folder = `${assetFolder}/playground`;

const launcherFiles = [
  'src/playground/BrowserLauncher.java',
  ...['Launcher', 'Json', 'MainMethod', 'Results', 'Uncaught', 'Watchdog'].map((name) => `src/java/jvm/${name}.java`),
];

export const publish: PublishPlayground = async (documents, project, assets) => {
  const offers = new Map<string, PlaygroundOffer>();
  const engine = await findEngine(project.root);
  if (typeof engine === 'string') return { offers, problems: [missingEngine(engine, project)] };

  // The site gets only the files that some reader can use.
  const shared = new Assets();
  const common = addSharedFiles(engine, project.base, shared);
  const served = new Map<string, Body>();
  for (const [path, file] of shared.files) served.set(decode(urlOf(project.base, path)), file);

  const browser = new TrialBrowser(served, common);
  const verdicts = new Verdicts(engine.identity, browser);
  try {
    for (const live of documents.filter(({ blocks }) => blocks.size > 0)) {
      const { code, originals } = publishedCode(live, readSharedSources(live.document.settings.sources));
      const json = JSON.stringify(code);
      const trialAddress = `/code-${served.size}.json`;
      served.set(trialAddress, { bytes: Buffer.from(json) });
      const blocks: string[] = [];
      for (const trial of trialsOf(code, originals)) {
        if (await verdicts.isOffered(trial, trialAddress)) blocks.push(trial.block);
      }
      if (blocks.length === 0) continue;
      const address = urlOf(project.base, assets.publishText('playground.json', json));
      offers.set(live.document.file, { ...common, blocks, code: address });
    }
  } finally {
    await browser.close();
  }
  console.error(verdicts.summary());
  if (offers.size > 0) for (const [path, file] of shared.files) assets.files.set(path, file);
  return { offers, problems: [] };
};

function missingEngine(need: string, { root }: Project): Problem {
  return {
    ...placeOfOption(['java', 'playground'], root),
    rule: 'source',
    severity: 'error',
    message: `java.playground needs ${need}.`,
    fix: `Run "npm install --save-exact ${enginePackage}". Read its licence first: it is the AGPL, and your site will publish it.`,
  };
}

/** Adds the files that all documents use, and returns their addresses. */
function addSharedFiles(
  engine: InstalledEngine,
  base: string,
  assets: Assets,
): Omit<PlaygroundOffer, 'blocks' | 'code'> {
  const add = (path: string, file: string): string => {
    assets.files.set(path, { file });
    return urlOf(base, path);
  };
  const engineFolder = `${folder}/${engine.identity}/`;
  for (const path of engine.files) add(engineFolder + path, join(engine.folder, path));

  const lib = packageFile('lib/playground-scripts');
  const names = JSON.parse(readFileSync(`${lib}.json`, 'utf8')) as Record<'script' | 'worker', string>;
  const addScript = (name: string): string => add(`${folder}/${name}`, join(lib, name));
  const setup: Setup = {
    engine: urlOf(base, engineFolder),
    downloads: engine.downloads,
    worker: addScript(names.worker),
    launcher: launcherFiles.map((path) => ({ name: basename(path), text: readFileSync(packageFile(path), 'utf8') })),
  };
  return {
    script: addScript(names.script),
    setup: urlOf(base, assets.publishText('playground-setup.json', JSON.stringify(setup))),
    credit: { ...engine.credit, licence: urlOf(base, engineFolder + engine.credit.licence) },
  };
}
