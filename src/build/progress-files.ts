// Publishes what shows a reader's progress. A site gets it only if some exercise can have a Check button.
import { readFileSync } from 'node:fs';
import type { Project } from '../config/project.ts';
import { packageFile } from '../installation.ts';
import { javaDocuments } from '../java/java-documents.ts';
import { liveBlocks, liveDocumentId } from '../java/live-blocks.ts';
import { type ExerciseList, type ProgressFiles, progressKey } from '../model/progress.ts';
import type { Document } from '../site/model.ts';
import { isListed } from '../site/place-documents.ts';
import { urlOf } from '../site/urls.ts';
import type { Assets } from './assets.ts';

/** Also gives each document that has such exercises its `progressId`. */
export function publishProgress(pages: Document[], project: Project, assets: Assets): ProgressFiles | undefined {
  if (project.withoutJavaAids) return undefined;
  const list: ExerciseList = {};
  for (const page of pages) {
    const exercises = liveExercisesOf(page, project);
    if (exercises.length === 0) continue;
    const id = liveDocumentId(page.file, project.root);
    page.progressId = id;
    // The list is public, so it must not give away the address of an unlisted page.
    if (isListed(page)) list[page.url] = exercises.map((exercise) => progressKey(id, exercise));
  }
  if (!pages.some(({ progressId }) => progressId)) return undefined;

  const publish = (name: string, text: string): string => urlOf(project.base, assets.publishText(name, text));
  return {
    script: publish('progress.js', readFileSync(packageFile('lib/progress.js'), 'utf8')),
    list: publish('exercises.json', JSON.stringify(list)),
  };
}

function liveExercisesOf(document: Document, project: Project): string[] {
  if (!document.snippets.some(({ exercise }) => exercise)) return [];
  const live = javaDocuments([document], project.config.java).flatMap((each) => [...liveBlocks(each).keys()]);
  return live.flatMap((index) => document.snippets[index]?.exercise?.id ?? []);
}
