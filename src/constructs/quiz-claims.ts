// Reads what the answers of a quiz say about its snippet, for `check` to prove.
import type { Translate } from '../i18n/label.ts';
import type { Listing } from '../model/listing.ts';
import type { Claim, QuizAnswer } from '../model/quiz.ts';
import type { Snippet } from '../model/snippet.ts';
import { type Content, isElement, textOf, walk } from '../model/tree.ts';
import type { Context } from '../parse/context.ts';

const notCompiling = /\b(?:(?:not|fails? to) compile|compil(?:e|er|ation|e-time) (?:error|fail))|n['’]t compile/i;
const throwing = /\bthrow[sn]?\b/i;
const exceptionName = /\b[A-Z]\w*(?:Exception|Error)\b/;
const nothing = /^(?:(?:it )?prints )?nothing(?: is printed)?\.?$/i;

/**
 * What an answer says. Its words may say that the snippet fails or throws, in English or in the document's language.
 * Otherwise it is the printed text: its pieces of code, one a line, or else all of it.
 */
export function claimOf(answer: Content[], t: Translate): Claim {
  const pieces: string[] = [];
  let words = '';
  let all = '';
  walk(answer, (node) => {
    const isCode = isElement(node, 'code') || node.type === 'listing';
    if (!isCode && node.type !== 'text') return true;
    if (isCode) pieces.push(textOf(node));
    else words += textOf(node);
    all += textOf(node);
    return false;
  });

  const says = (phrase: string): boolean => words.toLowerCase().includes(phrase.trim().toLowerCase());
  if (notCompiling.test(words) || says(t('doesNotCompile'))) return { kind: 'fails' };
  if (throwing.test(words) || says(t('throws', { exception: '' })))
    return { kind: 'throws', exception: exceptionName.exec(all)?.[0] ?? nameIn(pieces) };
  if (pieces.length) return { kind: 'prints', text: pieces.join('\n') };
  const isSilent = nothing.test(words.trim()) || words.trim() === t('printsNothing');
  return { kind: 'prints', text: isSilent ? '' : words.trim() };
}

/** A class whose name does not end like that of an exception has to be written as code. */
const nameIn = (pieces: string[]): string | undefined => pieces.findLast((piece) => /^[A-Z][a-z]\w*$/.test(piece));

/** The snippet that a code block shows, unless `check` skips it. */
export function snippetShownBy(listing: Listing, context: Context): Snippet | undefined {
  const { file, line } = context.locate(listing);
  const snippets = listing.language === 'java' ? context.snippets : context.otherSnippets;
  // A file that is included twice has two snippets at one place.
  const snippet = snippets.find(({ location, quiz }) => !quiz && location.file === file && location.line === line);
  return snippet?.options.skip === undefined ? snippet : undefined;
}

/** Reports the answers that disagree with the snippet's `fails`. The rest takes a run. */
export function compareWithFence(answers: QuizAnswer[], { options }: Snippet, context: Context): void {
  const fails = options.fails !== undefined;
  for (const { location, isTicked, claim } of answers) {
    const report = (message: string, fix: string): void => context.report(location, 'error', message, fix);
    if (fails && isTicked && claim.kind !== 'fails')
      report('The snippet is marked "fails", but the ticked answer says something else.', 'Tick "Does not compile".');
    else if (!fails && isTicked && claim.kind === 'fails')
      report(
        'The ticked answer says that the snippet does not compile, but the snippet is not marked "fails".',
        'Add fails="a part of the error" to the code block, or tick another answer.',
      );
    else if (
      fails &&
      !isTicked &&
      claim.kind === 'fails' &&
      answers.some((other) => other.isTicked && other.claim.kind === 'fails')
    )
      report('This answer is right too, but it is not ticked.', 'Change or remove it.');
  }
}
