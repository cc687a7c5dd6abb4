// A phone's part in the quizzes: its one vote in each, and the answer once the stage shows it.
import Reveal from 'reveal.js';
import { h } from '../../present/client/dom.ts';
import { recall, remember } from '../../present/client/environment.ts';
import { type Poll, type Polls, type QuizAnswer, takesVotes, type Vote } from '../messages.ts';
import { page, say, show } from './page.ts';
import { drawPolls, optionsOf, quizzesIn } from './polls.ts';

interface Stored {
  /** Random, and new for each room and presentation. It only keeps a changed vote from counting twice. */
  voter: string;
  round: number;
  /** The chosen option of each quiz. */
  choices: Record<string, string>;
}

const storageKey = `votes:${location.pathname}:${page.deck?.id}`;

/** A page over plain HTTP has no `crypto.randomUUID`. */
function randomName(): string {
  const bytes = crypto.getRandomValues(new Uint8Array(12));
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');
}

export class Ballot {
  readonly #stored = recall<Stored>('localStorage', storageKey) ?? { voter: randomName(), round: 0, choices: {} };
  readonly #polls: Record<string, Poll> = {};
  /** The quizzes whose vote the server has got on this connection. */
  readonly #sent = new Set<string>();
  readonly #send: (vote: Vote) => void;

  constructor(send: (vote: Vote) => void) {
    this.#send = send;
    // Another tab of this phone votes under the same name.
    this.#store();
    for (const quiz of quizzesIn(document)) this.#addControls(quiz);
  }

  /** After a break the server may be a new one, or may have missed a vote. */
  startAgain(): void {
    this.#sent.clear();
  }

  hear({ round, polls }: Polls): void {
    if (round > this.#stored.round) {
      Object.assign(this.#stored, { round, choices: {} });
      this.#store();
    }
    this.#stored.round = round;
    this.#stored.choices = recall<Stored>('localStorage', storageKey)?.choices ?? this.#stored.choices;
    Object.assign(this.#polls, polls);
    for (const name of Object.keys(polls)) if (!this.#sent.has(name)) this.#sendVote(name);
    this.#draw();
  }

  #store(): void {
    remember('localStorage', storageKey, this.#stored);
  }

  #choose(name: string, option: string): void {
    const poll = this.#polls[name];
    if (!poll || !takesVotes(poll.phase)) return;
    countAtOnce(poll, this.#stored.choices[name], option);
    this.#stored.choices[name] = option;
    this.#store();
    this.#sendVote(name);
    this.#draw();
  }

  #sendVote(quiz: string): void {
    const { voter, round, choices } = this.#stored;
    const option = choices[quiz];
    if (!option || !takesVotes(this.#polls[quiz]?.phase)) return;
    this.#send({ type: 'vote', voter, round, quiz, option });
    this.#sent.add(quiz);
  }

  #addControls(quiz: HTMLElement): void {
    const name = quiz.dataset.quiz ?? '';
    quiz.querySelector('.quiz-options')?.setAttribute('role', 'radiogroup');
    quiz.querySelector('.quiz-votes')?.prepend(h('span', { class: 'quiz-hint', role: 'status', lang: page.lang }));
    const options = optionsOf(quiz);
    for (const option of options) {
      Object.assign(option, { role: 'radio', tabIndex: 0, ariaChecked: 'false' });
      option.addEventListener('click', () => this.#choose(name, option.dataset.option ?? ''));
    }
    // The deck's keys are taken at the window, so these are too.
    const pressKey = (event: KeyboardEvent): void => {
      const option = options.find((each) => each === event.target);
      if (!option || (event.key !== ' ' && event.key !== 'Enter')) return;
      event.preventDefault();
      option.click();
    };
    addEventListener('keydown', pressKey, true);
  }

  #draw(): void {
    drawPolls(document, this.#polls);
    for (const quiz of quizzesIn(document)) {
      const name = quiz.dataset.quiz ?? '';
      const poll = this.#polls[name];
      const choice = this.#stored.choices[name];
      for (const option of optionsOf(quiz)) {
        option.ariaChecked = String(option.dataset.option === choice);
        option.ariaDisabled = String(!takesVotes(poll?.phase));
      }
      const hint = quiz.querySelector('.quiz-hint');
      const letter = quiz.querySelector('[aria-checked=true] .quiz-letter')?.textContent;
      if (hint && letter) show(hint, say('roomYourVote', { letter }));
      else if (hint) show(hint, takesVotes(poll?.phase) ? say('roomTapToVote') : '');
      if (poll?.answer) fillAnswer(quiz, poll.answer);
    }
  }
}

/** The server collects votes before it sends new numbers. Until then, a phone counts its own. */
function countAtOnce(poll: Poll, before: string | undefined, option: string): void {
  if (before === undefined) poll.voters++;
  const { counts } = poll;
  if (!counts) return;
  if (before !== undefined && counts[before]) counts[before]--;
  counts[option] = (counts[option] ?? 0) + 1;
}

/** Puts the answer in the place of its empty steps, whose numbers and state it takes over. */
function fillAnswer(quiz: HTMLElement, { right, html }: QuizAnswer): void {
  const answer = quiz.querySelector<HTMLElement>('.quiz-answer:not([data-filled])');
  if (!answer) return;
  const emptySteps = [...answer.querySelectorAll<HTMLElement>('.fragment')];
  answer.innerHTML = html;
  answer.dataset.filled = '';
  for (const [index, step] of answer.querySelectorAll<HTMLElement>('.fragment').entries()) {
    step.dataset.fragmentIndex = emptySteps[index]?.dataset.fragmentIndex;
    step.classList.add(...(emptySteps[index]?.classList ?? []));
  }
  for (const option of optionsOf(quiz))
    option.toggleAttribute('data-right', right.includes(option.dataset.option ?? ''));
  window.lecternStage?.fit(Reveal.getCurrentSlide());
}
