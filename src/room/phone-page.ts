// Makes the page of a presentation for one kind of phone. It starts from nothing, and takes what a slide needs.
import { hash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import type { Element, ElementContent, Root } from 'hast';
import { toHtml } from 'hast-util-to-html';
import { toString } from 'hast-util-to-string';
import { packageFile } from '../installation.ts';
import type { LivePage } from '../model/live-page.ts';
import { element, hasClass, text } from '../model/tree.ts';
import { elementsIn, parsePage } from '../site/built-page.ts';
import type { QuizAnswer, Seat } from './messages.ts';
import type { PhoneFiles } from './phone-files.ts';

export interface Quiz {
  options: string[];
  answer: QuizAnswer;
}

export interface PhonePage {
  html: string;
  /** For the audience, whose page lacks the answers. */
  quizzes: Map<string, Quiz>;
  /** The ids of the live code blocks that it shows. */
  liveBlocks: Set<string>;
}

/** The attributes that hold the address of a file that an element shows or runs. */
const fileAttributes = [
  ...['src', 'dataSrc', 'poster', 'data', 'dataBackgroundImage', 'dataBackgroundVideo', 'dataPreviewImage'],
  ...['component-url', 'renderer-url', 'before-hydration-url'],
];

/** These lead to files about all of a document's code, its hidden snippets included. */
const privateAttributes = ['dataProgram', 'dataTypes', 'dataSource', 'dataNotes'];

export function phonePage(html: string, seat: Seat, files: PhoneFiles): PhonePage {
  const tree = parsePage(html);
  keepOnlyStage(tree, seat);
  if (seat === 'audience') removeNotes(tree);
  for (const node of elementsIn(tree)) allowFilesOf(node, files);
  const quizzes = seat === 'audience' ? takeAnswers(tree) : new Map<string, Quiz>();

  const elements = elementsIn(tree);
  const liveBlocks = new Set(elements.flatMap(({ properties }) => properties.dataLive?.toString() ?? []));
  const liveScript = elements.find(isLiveScript);
  if (liveScript) watchLiveBlocks(liveScript, liveBlocks, files);
  return { html: toHtml(tree), quizzes, liveBlocks };
}

const isLiveScript = ({ tagName, properties }: Element): boolean =>
  tagName === 'script' && 'dataLivePage' in properties;

/** Of the head and the body, only the slides stay, with their styles and scripts. */
function keepOnlyStage(tree: Root, seat: Seat): void {
  const isNeeded = (node: ElementContent): boolean => {
    if (node.type !== 'element') return false;
    const { tagName, properties } = node;
    if (isLiveScript(node)) return seat === 'audience';
    if (tagName === 'script') return properties.type !== 'application/ld+json';
    if (tagName === 'meta') return 'charSet' in properties || properties.name === 'viewport';
    if (tagName === 'link') return ['stylesheet', 'preload', 'icon'].includes(String(properties.rel));
    return tagName === 'title' || tagName === 'style' || (tagName === 'main' && hasClass(node, 'stage'));
  };
  for (const node of elementsIn(tree))
    if (node.tagName === 'head' || node.tagName === 'body') node.children = node.children.filter(isNeeded);
}

/** A slide's notes are an `<aside>` beside its body. A component may write more of them, as reveal.js allows. */
function removeNotes(tree: Root): void {
  for (const node of elementsIn(tree)) {
    const isSlide = node.children.some((child) => hasClass(child, 'slide-body'));
    const isPublic = (child: Root['children'][number]): boolean => {
      if (child.type !== 'element') return true;
      if (child.properties.dataVisibility === 'hidden') return false;
      return child.tagName !== 'aside' || !(isSlide || hasClass(child, 'notes'));
    };
    node.children = node.children.filter(isPublic);
    if (node.content) node.content.children = node.content.children.filter(isPublic);
  }
}

function allowFilesOf(node: Element, files: PhoneFiles): void {
  const { tagName, properties } = node;
  const change = (name: string, allow: (value: string) => string): void => {
    const value = properties[name];
    if (typeof value === 'string') properties[name] = allow(value);
  };
  for (const name of privateAttributes) delete properties[name];
  if (isLiveScript(node)) return;
  if (tagName === 'a') return openElsewhere(node);

  for (const name of [...fileAttributes, 'href', 'xLinkHref']) change(name, (address) => files.allow(address));
  change('srcSet', (list) => list.replace(/[^\s,]+/g, (word) => files.allow(word)));
  change('style', (css) => files.allowInCss(css));
  if (tagName === 'astro-island') change('props', (json) => files.allowInScript(json));
  if (tagName === 'style') node.children = [text(files.allowInCss(toString(node)))];
  if (tagName === 'script' && properties.type !== 'application/json')
    node.children = [text(files.allowInScript(toString(node)))];
}

/** The room has no other page of the site. A link to the web opens beside the talk. */
function openElsewhere({ properties }: Element): void {
  const href = String(properties.href ?? '');
  if (URL.canParse(href)) Object.assign(properties, { target: '_blank', rel: ['noopener', 'noreferrer'] });
  else if (!href.startsWith('#')) delete properties.href;
}

/** Takes the answer out of each quiz. Its steps stay, empty, so that they are numbered as on the stage. */
function takeAnswers(tree: Root): Map<string, Quiz> {
  const quizzes = new Map<string, Quiz>();
  for (const quiz of elementsIn(tree).filter(({ properties }) => 'dataQuiz' in properties)) {
    const parts = elementsIn(quiz);
    const options = parts.filter(({ properties }) => 'dataOption' in properties);
    const answer = parts.find((part) => hasClass(part, 'quiz-answer'));
    if (!answer) continue;
    const right = options.filter(({ properties }) => 'dataRight' in properties);
    const nameOf = ({ properties }: Element): string => String(properties.dataOption);
    quizzes.set(String(quiz.properties.dataQuiz), {
      options: options.map(nameOf),
      answer: { right: right.map(nameOf), html: toHtml(answer.children) },
    });
    for (const { properties } of right) delete properties.dataRight;
    const steps = elementsIn(answer).filter((part) => hasClass(part, 'fragment'));
    answer.children = steps.map(({ properties: { dataFragmentIndex } }) =>
      element('span', { className: ['fragment'], dataFragmentIndex }),
    );
  }
  return quizzes;
}

/** Makes the script of live Java show the speaker's edits and runs. It learns only of the blocks on the slides. */
function watchLiveBlocks({ properties }: Element, shown: Set<string>, files: PhoneFiles): void {
  const page = JSON.parse(files.read(String(properties.dataLivePage)) ?? '') as LivePage;
  const watched: LivePage = {
    document: '',
    base: '',
    blocks: Object.fromEntries(Object.entries(page.blocks).filter(([id]) => shown.has(id))),
    styles: files.allow(page.styles),
    colours: page.colours && files.allow(page.colours),
    lang: page.lang,
    labels: page.labels,
    isWatched: true,
  };
  const json = JSON.stringify(watched);
  properties.dataLivePage = files.add(`_lectern/live-${hash('sha1', json).slice(0, 10)}.json`, json);
  // The loader would look for a key. What it loads lies beside it.
  const { main } = JSON.parse(readFileSync(packageFile('lib/editor.json'), 'utf8')) as { main: string };
  properties.src = files.allow(String(properties.src).replace(/[^/]*$/, main));
}
