// What the room adds to a page.
import { hash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { LabelKey } from '../i18n/label.ts';
import { room as roomWords } from '../i18n/languages/en.ts';
import type { Words } from '../i18n/words.ts';
import { packageFile } from '../installation.ts';
import { escapeText, jsonForScript } from '../model/escape.ts';
import { directionOf } from '../i18n/language.ts';
import type { OnStage, PageData, Seat } from './messages.ts';

let clientFiles: Map<string, Buffer> | undefined;

/** The room's own scripts and style sheets, by their names. */
export function roomFiles(): Map<string, Buffer> {
  const folder = packageFile('lib/room');
  clientFiles ??= new Map(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name))]));
  return clientFiles;
}

interface Additions {
  /** The address of the folder of `roomFiles`. */
  folder: string;
  script: Seat | 'stage' | 'waiting';
  socket: string;
  words: Words;
  deck?: OnStage;
}

/** The tags that load one of the room's scripts, with its styles and its words. */
export function roomTags({ folder, script, socket, words, deck }: Additions): string {
  const keys = [...Object.keys(roomWords), 'previous'] as LabelKey[];
  const labels = Object.fromEntries(keys.map((key) => [key, words.labels[key]]));
  const data: PageData = { socket, deck, lang: words.lang, labels };
  const json = jsonForScript(data);
  // A browser keeps these files, so their addresses change with their content.
  const addressOf = (name: string): string =>
    `${folder}${name}?${hash('sha1', roomFiles().get(name) ?? '').slice(0, 8)}`;
  return (
    `<link rel="stylesheet" href="${addressOf(`${script}.css`)}">` +
    `<script type="application/json" id="lectern-room">${json}</script>` +
    `<script type="module" src="${addressOf(`${script}.js`)}"></script>`
  );
}

const answerStart = '<div class="quiz-answer fragment"';
const votesStep =
  '<div class="quiz-votes"><span class="quiz-count"></span><span class="quiz-bars fragment"></span></div>';

/** Matches a quiz's tag, up to the end of its name. */
const quizName = /(<div [^<>]*\bdata-quiz=")(\w+)/g;

/** Quizzes with the same words, such as "True" and "False" below two headings, have one name. Each needs its own. */
function withDistinctQuizzes(html: string): string {
  const taken = new Set<string>();
  return html.replace(quizName, (_, start: string, written: string) => {
    let name = written;
    while (taken.has(name)) name = hash('sha1', name).slice(0, written.length);
    taken.add(name);
    return start + name;
  });
}

/** In a room, a quiz has one more step before its answer, which shows the bars. All windows and phones need it. */
export function withVoteSteps(html: string): string {
  return withDistinctQuizzes(html).replaceAll(answerStart, votesStep + answerStart);
}

/** What a phone shows while no presentation is on the stage. It says nothing of the site. */
export function waitingPage(seat: Seat, { t, lang }: Words, tags: string): string {
  const title = escapeText(t('roomWaiting'));
  const hint = escapeText(t(seat === 'remote' ? 'roomOpenStage' : 'roomKeepOpen'));
  return `<!doctype html><html lang="${lang}" dir="${directionOf(lang)}"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1"><link rel="icon" href="data:,">
<title>${title}</title>${tags}</head>
<body><main><h1>${title}</h1><p>${hint}</p><p role="status"></p></main></body></html>`;
}
