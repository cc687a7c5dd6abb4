// Draws the votes into quizzes, alike on the stage, in the speaker window and on phones.
import { h } from '../../present/client/dom.ts';
import type { Poll } from '../messages.ts';
import { say, show } from './page.ts';

export const quizzesIn = (root: ParentNode): HTMLElement[] => [...root.querySelectorAll<HTMLElement>('[data-quiz]')];
export const optionsOf = (quiz: Element): HTMLElement[] => [...quiz.querySelectorAll<HTMLElement>('[data-option]')];

/** `polls` are by quiz. */
export function drawPolls(root: ParentNode, polls: Record<string, Poll>): void {
  for (const quiz of quizzesIn(root)) {
    const poll = polls[quiz.dataset.quiz ?? ''];
    const count = quiz.querySelector('.quiz-count');
    if (!poll || !count) continue;
    show(count, say('roomVotes', { count: poll.voters }));
    for (const option of optionsOf(quiz)) drawBar(option, poll);
  }
}

function drawBar(option: HTMLElement, { counts, voters }: Poll): void {
  const tally = option.querySelector('.quiz-tally') ?? option.appendChild(h('span', { class: 'quiz-tally' }));
  const votes = counts?.[option.dataset.option ?? ''];
  show(tally, votes === undefined ? '' : String(votes));
  option.style.setProperty('--share', `${votes ? (100 * votes) / voters : 0}%`);
}
