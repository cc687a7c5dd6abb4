// Publishes what the browser needs to edit and run a document's Java. A site without live blocks gets none of it.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Project } from '../config/project.ts';
import type { LabelKey } from '../i18n/label.ts';
import { live as liveWords } from '../i18n/languages/en.ts';
import { wordsFor } from '../i18n/words.ts';
import { packageFile } from '../installation.ts';
import type { JavaDocument } from '../java/check-document.ts';
import { liveDocumentId } from '../java/live-blocks.ts';
import type { LivePage, LiveScript, PlaygroundOffer } from '../model/live-page.ts';
import { assetFolder, urlOf } from '../site/urls.ts';
import type { Assets } from './assets.ts';

/** The addresses of the files that all documents of a site share. */
interface SharedFiles {
  loader: string;
  /** What the loader loads where it finds a key. */
  main: string;
  styles: string;
  colours?: string;
}

/** It serves one build. */
export class EditorFiles {
  private readonly project: Project;
  private readonly assets: Assets;
  private shared?: Promise<SharedFiles>;

  constructor(project: Project, assets: Assets) {
    this.project = project;
    this.assets = assets;
  }

  /** `ids` holds the id of each live block on show, by the index of its snippet. */
  async publish(
    { file, snippets }: JavaDocument,
    ids: Map<number, string>,
    language: string,
    playground?: PlaygroundOffer,
  ): Promise<LiveScript> {
    const { base, root, config } = this.project;
    this.shared ??= this.publishSharedFiles();
    const { loader, main, styles, colours } = await this.shared;

    const blocks: LivePage['blocks'] = {};
    for (const [index, { code }] of snippets.entries()) {
      const id = ids.get(index);
      if (id) blocks[id] = { code };
    }
    const words = wordsFor(language, config.labels);
    const keys = Object.keys(liveWords) as LabelKey[];
    const labels = Object.fromEntries(keys.map((key) => [key, words.labels[key]]));
    const document = liveDocumentId(file, root);
    const page: LivePage = { document, base, blocks, styles, colours, playground, lang: words.lang, labels };
    // The playground needs no key.
    return { loader: playground ? main : loader, page: this.publishJson('live.json', page) };
  }

  private async publishSharedFiles(): Promise<SharedFiles> {
    const folder = packageFile('lib/editor');
    const pathOf = (name: string): string => `${assetFolder}/editor/${name}`;
    for (const name of readdirSync(folder)) this.assets.files.set(pathOf(name), { file: join(folder, name) });

    const names = JSON.parse(readFileSync(`${folder}.json`, 'utf8')) as SharedFiles;
    return {
      loader: urlOf(this.project.base, pathOf(names.loader)),
      main: urlOf(this.project.base, pathOf(names.main)),
      styles: urlOf(this.project.base, pathOf(names.styles)),
      colours: await this.publishColours(),
    };
  }

  private async publishColours(): Promise<string | undefined> {
    const shiki = this.project.extensions?.shiki;
    if (!shiki?.theme && !shiki?.themes) return undefined;
    const { ownColoursOf } = await import('../code/custom-highlight.ts');
    // If Shiki fails on a theme, each code block has reported that, and has Lectern's colours.
    const colours = await ownColoursOf(shiki).catch(() => undefined);
    return colours && this.publishJson('colours.json', colours);
  }

  private publishJson(name: string, value: unknown): string {
    return urlOf(this.project.base, this.assets.publishText(name, JSON.stringify(value)));
  }
}
