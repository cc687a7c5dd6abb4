// Proves that the ticked answers of a quiz, and no others, say what its snippet does.
import type { QuizAnswer } from '../model/quiz.ts';
import type { Snippet } from '../model/snippet.ts';
import type { Problem } from '../problems/problem.ts';
import type { ErrorMaker } from './findings.ts';
import { linesOf, nameUnseen } from './output.ts';

/** How a run ended. `threw` is set if it ended with an exception, and says whether that has a given name. */
interface Ending {
  stdout: string;
  threw?: (name: string) => boolean;
}

const exactly = (text: string): string => linesOf(text).join('\n');

/** As an answer on one line gives it: with spaces for line breaks, and perhaps with typographic marks. */
function loosely(text: string): string {
  return text.replace(/[“”]/g, '"').replace(/[‘’]/g, "'").replaceAll('…', '...').replace(/\s+/g, ' ').trim();
}

/** The answers that are true of a run. White space counts only where it tells two answers apart. */
function trueAnswers(answers: QuizAnswer[], { stdout, threw }: Ending): QuizAnswer[] {
  if (threw)
    return answers.filter(({ claim }) => claim.kind === 'throws' && (!claim.exception || threw(claim.exception)));
  const matching = (form: (text: string) => string): QuizAnswer[] =>
    answers.filter(({ claim }) => claim.kind === 'prints' && form(claim.text) === form(stdout));
  const exact = matching(exactly);
  return exact.length ? exact : matching(loosely);
}

function describe({ stdout, threw }: Ending, { options }: Snippet): string {
  if (threw) return `It throws ${options.throws ?? options.fails}.`;
  const printed = nameUnseen(exactly(stdout).slice(0, 400));
  return printed ? `It prints:\n${printed}` : 'It prints nothing.';
}

/** A problem at each answer whose box is wrong. A snippet that is not in a quiz has none. */
export function quizProblems(snippet: Snippet, ending: Ending, error: ErrorMaker): Problem[] {
  if (!snippet.quiz) return [];
  const right = trueAnswers(snippet.quiz, ending);
  const wronglyTicked = snippet.quiz.filter((answer) => answer.isTicked && !right.includes(answer));
  if (wronglyTicked.length) {
    const message = `The ticked answer is not what the snippet does. ${describe(ending, snippet)}`;
    const fix = right[0]
      ? `Tick the answer on line ${right[0].location.line} instead, or fix the code.`
      : 'Fix the answer or the code. Put printed text in backticks.';
    return wronglyTicked.map(({ location }) => error(location, message, fix));
  }
  const message = `This answer is right too, but it is not ticked. ${describe(ending, snippet)}`;
  return right
    .filter(({ isTicked }) => !isTicked)
    .map(({ location }) => error(location, message, 'Change or remove it.'));
}
