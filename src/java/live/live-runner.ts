import type { RunnerStatus, RunRequest } from '../../model/live.ts';
import { firstLineOf } from '../../problems/problem.ts';
import type { Site } from '../../site/model.ts';
import type { JavaDocument } from '../check-document.ts';
import { javaDocuments } from '../java-documents.ts';
import { liveBlocks, liveDocumentId } from '../live-blocks.ts';
import { findJdk } from '../tools/jdk.ts';
import { WarmTools } from '../tools/warm-tools.ts';
import { runEdited } from './run-edited.ts';
import type { Ending, Reader } from './steps.ts';

/** Each run is a JVM that may take a core and 512 MB. */
const mostRuns = 4;

const work = 'Running Java';

function javaDocumentsOf({ documents, project }: Site): JavaDocument[] {
  const withJava = documents.filter(({ snippets }) => snippets.length > 0);
  return javaDocuments(withJava, project.config.java);
}

const isLive = (document: JavaDocument): boolean => liveBlocks(document).size > 0;

export const hasLiveBlocks = (site: Site): boolean => javaDocumentsOf(site).some(isLive);

/** Runs the live blocks of a site. It knows nothing of who asks, and starts no JVM until someone does. */
export class LiveRunner {
  private readonly site: () => Promise<Site>;
  private readonly tools = new WarmTools(work);
  private runs = 0;

  /** `site` gives the site as it is now. */
  constructor(site: () => Promise<Site>) {
    this.site = site;
  }

  async status(): Promise<RunnerStatus> {
    try {
      await findJdk(work);
    } catch (error) {
      return { runner: 'no-jdk', message: firstLineOf(error) };
    }
    // What goes wrong here goes wrong again in the first run, which reports it.
    this.warmUp().catch(() => undefined);
    return { runner: 'ready' };
  }

  /** Tells the reader each event of a run. The last is its end, unless the reader has stopped it. */
  async run(request: RunRequest, reader: Reader): Promise<void> {
    if (this.runs >= mostRuns) {
      reader.emit({ type: 'end', reason: 'busy', message: `${mostRuns} runs are already in progress.` });
      return;
    }
    this.runs++;
    try {
      reader.emit({ type: 'end', ...(await this.runInDocument(request, reader)) });
    } catch (error) {
      if (!reader.signal.aborted) reader.emit({ type: 'end', reason: 'unavailable', message: firstLineOf(error) });
    } finally {
      this.runs--;
    }
  }

  close(): Promise<void> {
    return this.tools.close();
  }

  private async runInDocument(request: RunRequest, reader: Reader): Promise<Ending> {
    const site = await this.site();
    const isAsked = ({ file }: JavaDocument): boolean => liveDocumentId(file, site.project.root) === request.document;
    const document = javaDocumentsOf(site).find(isAsked);
    return document ? runEdited(document, request, this.tools, reader) : { reason: 'stale' };
  }

  /** Most documents share their settings, so those of the first are a good guess. */
  private async warmUp(): Promise<void> {
    const first = javaDocumentsOf(await this.site()).find(isLive);
    if (first) await this.tools.warmUp(first.settings);
  }
}
