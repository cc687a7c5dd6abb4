import { columnsOf } from '../code/columns.ts';
import { isDirective } from '../model/parsed.ts';
import { introduces } from '../model/sentences.ts';
import {
  type Construct,
  construct,
  type Content,
  element,
  hasClass,
  isBlank,
  isConstruct,
  isElement,
  oneLine,
  text,
  textOf,
  withClass,
  withoutIds,
  wordsOf,
} from '../model/tree.ts';
import { type ConstructType, type Cutter, isStrict, type OwnHeading, titleAttribute, titleOf } from './construct.ts';

/** `:::exercise[Title]`, holding a `:::solution`, which is folded on the page and a step on the slide. */
export const exercise: ConstructType = {
  directives: {
    exercise: { description: 'A task for the reader. It may contain a `:::solution`.' },
    solution: {
      description: 'The answer to an exercise. It is folded on the page, and a step on the slide.',
      attributes: titleAttribute,
    },
  },
  build(node, context, parent) {
    if (node.name === 'exercise') {
      const title = element('p', { className: ['exercise-title'] }, [
        element('span', { className: ['exercise-label'] }, [text(context.t('exercise'))]),
        ...(node.label.length ? [text(' '), ...node.label] : []),
      ]);
      return construct('exercise', [title, ...node.children]);
    }
    if (isStrict(node, context) && !isDirective(parent, 'exercise', 'quiz'))
      context.report(
        node,
        'error',
        ':::solution is outside ::::exercise.',
        'Put ::::exercise[Title] above the task, and :::: below the solution.',
      );
    return construct('solution', [element('summary', {}, titleOf(node, context.t('solution'))), ...node.children]);
  },
  page: ({ name, children }) => element(name === 'solution' ? 'details' : 'div', { className: [name] }, children),
  slide({ name, attributes, children }) {
    if (name === 'exercise') return element('div', { className: [name] }, children.map(withHintAsStep));
    const className = 'shown' in attributes ? [name] : [name, 'fragment'];
    return element('details', { className, open: true }, children);
  },
  takeHeading,
  endsSlide: true,
  divide(node, cutter) {
    if (node.type !== 'construct') return undefined;
    return node.name === 'exercise' ? divideExercise(node, cutter) : divideSolution(node, cutter);
  },
};

/** The most columns of the task that are repeated on the later slides of an exercise. */
const longestReminder = 320;

const isTitle = (node: Content): boolean => hasClass(node, 'exercise-title');
const isHint = (node: Content): boolean =>
  (isElement(node, 'details') && !hasClass(node, 'solution')) || (hasClass(node, 'callout') && hasClass(node, 'tip'));

function withHintAsStep(node: Content): Content {
  return isElement(node) && isHint(node) && !hasClass(node, 'fragment') ? withClass(node, 'fragment') : node;
}

/** The title of an exercise becomes the heading of its slides. */
function takeHeading(node: Construct): OwnHeading | undefined {
  const [first, ...children] = node.children;
  if (!isElement(first) || !isTitle(first)) return undefined;
  const title = wordsOf(first.children.slice(1));
  if (!title) return undefined;
  return { heading: { ...first, tagName: 'h2' }, title, rest: { ...node, children } };
}

/** Cuts an exercise before its solution. Each later slide repeats the words of the task. */
function divideExercise(node: Construct, cutter: Cutter): Content[] {
  // A starter needs the rest of its slide for the result of a run.
  const hasStarter = node.children.some((child) => child.type === 'listing' && child.exercise !== undefined);
  if (!hasStarter && cutter.fitsIfShrunk(node)) return [node];

  const title = node.children.filter(isTitle);
  const blocks = node.children.filter((child) => !isTitle(child) && !isBlank(child));
  const solutionAt = blocks.findIndex((block) => isConstruct(block, 'solution'));
  let task = solutionAt < 0 ? blocks : blocks.slice(0, solutionAt);
  let answer = blocks.slice(task.length);
  const slideOf = (children: Content[]): Construct => ({ ...node, children });
  const fitsAlone = (part: Content[]): boolean => cutter.fitsIfShrunk(slideOf([...title, ...part]));
  if (!fitsAlone(task)) {
    answer = [...task.filter(isHint), ...answer];
    task = task.filter((block) => !isHint(block));
  }

  const reminder = reminderOf(task);
  const repeated = [...title, ...reminder];
  const taskGroups = fitsAlone(task) ? [task] : cutter.group(task, title, repeated);
  const answerFits = answer.length > 0 && fitsAlone([...reminder, ...answer]);
  const answerGroups = answerFits ? [answer] : cutter.group(answer, repeated, repeated);
  const [first = [], ...later] = [...taskGroups, ...answerGroups].filter((group) => group.length > 0);
  const laterSlides = later.map((group) => {
    // Without the task above it, a solution that is a step would leave its slide empty.
    const shown = reminder.length > 0 ? group : group.map(withoutStep);
    return slideOf([...withoutIds(repeated), ...shown]);
  });
  return [slideOf([...title, ...first]), ...laterSlides];
}

function withoutStep(node: Content): Content {
  return isConstruct(node, 'solution') ? { ...node, attributes: { shown: '' } } : node;
}

/** The first paragraphs and lists of a task. If even the first is long, its first words. */
function reminderOf(task: Content[]): Content[] {
  const texts = task.filter((block) => isElement(block, 'p', 'ul', 'ol') && textOf(block).trim() !== '');
  const reminder: Content[] = [];
  let columns = 0;
  for (const block of texts) {
    const words = oneLine(textOf(block));
    columns += columnsOf(words);
    if (columns > longestReminder) {
      return reminder.length > 0 ? reminder : [element('p', {}, [text(shorten(words))])];
    }
    // What a later paragraph introduces is not repeated.
    const introducesCode = introduces(words) && task[task.indexOf(block) + 1]?.type === 'listing';
    if (reminder.length === 0 || !introducesCode) reminder.push(block);
  }
  return reminder;
}

/** The start of a text, up to the end of a word. */
function shorten(words: string): string {
  const length = Math.floor((words.length * longestReminder) / columnsOf(words));
  const lastSpace = words.lastIndexOf(' ', length);
  return `${words.slice(0, lastSpace > length / 2 ? lastSpace : length)} …`;
}

/** Each piece of a solution repeats its title. */
function divideSolution(node: Construct, cutter: Cutter): Content[] {
  const summary = node.children.slice(0, 1);
  const groups = cutter.group(node.children.slice(1), summary, summary);
  return groups.map((group) => ({ ...node, children: [...summary, ...group] }));
}
