import { hash } from 'node:crypto';
import type { Element } from 'hast';
import { columnsOf } from '../code/columns.ts';
import type { Listing } from '../model/listing.ts';
import type { Directive } from '../model/parsed.ts';
import {
  type Construct,
  construct,
  type Content,
  div,
  element,
  hasClass,
  isBlank,
  isConstruct,
  isElement,
  oneLine,
  text,
  textOf,
  walk,
  wordsOf,
} from '../model/tree.ts';
import type { Context } from '../parse/context.ts';
import { type ConstructType, contentWithLabel, type Cutter, isStrict, type Ruler } from './construct.ts';
import { claimOf, compareWithFence, snippetShownBy } from './quiz-claims.ts';

/** An item of the task list. */
interface Option {
  item: Element;
  isRight: boolean;
  answer: Content[];
  /** The blocks below the answer. */
  why: Content[];
}

/** `:::quiz`: a question, a task list of answers, and the explanation. */
export const quiz: ConstructType = {
  directives: {
    quiz: {
      description: 'A question, and a task list of answers. `- [x]` is right, and text after the list says why.',
    },
  },
  yieldsToPlugins: true,
  build,
  page: (node, nextId) => frame(node, forPage(node.children, nextId())),
  slide: (node) => frame(node, forSlide(node.children)),
  height,
  endsSlide: true,
  // The question, its answers and the step belong on one slide.
  divide: (node, cutter) => [withExplanationThatFits(node, cutter)],
};

function build(node: Directive, context: Context): Content | Content[] {
  const children = contentWithLabel(node);
  const listAt = children.findIndex((child) => isElement(child, 'ul', 'ol') && itemsOf(child).some(boxOf));
  const list = children[listAt];
  if (!isElement(list)) {
    const severity = isStrict(node, context) && !node.spaced ? 'error' : 'warning';
    context.report(node, severity, 'This quiz has no answers.', 'List them like "- [ ] wrong" and "- [x] right".');
    return children;
  }
  const question = children.slice(0, listAt);
  const options = itemsOf(list).map(readOption);
  reportMistakes(node, options, context);

  const listing = question.findLast((child) => child.type === 'listing' && child.lines.length > 0);
  if (listing?.type === 'listing') handToCheck(listing, options, context);
  const explanation = children.slice(listAt + 1).flatMap(withoutSolutionFrame);
  const shown = [...takeSpoilers(question), ...explanation];

  const taken = new Set<string>();
  const items = options.map((option, index) => optionElement(option, index, markOf(option.answer, taken), context));
  const letters = options.flatMap(({ isRight }, index) => (isRight ? [letterOf(index)] : []));
  const title = element('p', { className: ['quiz-title'] }, [
    text(context.t('quizAnswer', { letter: letters.join(', ') })),
  ]);
  const parts = [
    ...question,
    element('div', { className: ['quiz-options'], ariaLabel: context.t('quizAnswers') }, items),
    div('quiz-answer', [title, ...shown]),
  ];
  return construct('quiz', parts, { mark: markOf([...question, ...options.flatMap(({ answer }) => answer)]) });
}

const itemsOf = (list: Element): Element[] => list.children.filter((child) => isElement(child, 'li'));

/** The nodes of an item's first line, which in a list with blank lines are in a paragraph, and its other blocks. */
function splitItem({ children }: Element): { first: Content[]; rest: Content[] } {
  const at = children.findIndex((child) => !isBlank(child));
  const opening = children[at];
  if (isElement(opening, 'p')) return { first: opening.children, rest: children.slice(at + 1) };
  const isBlock = (child: Content): boolean =>
    child.type === 'listing' || child.type === 'construct' || isElement(child, 'p', 'ul', 'ol', 'blockquote', 'div');
  const end = children.some(isBlock) ? children.findIndex(isBlock) : children.length;
  return { first: children.slice(0, end), rest: children.slice(end) };
}

function boxOf(item: Element): Element | undefined {
  const opening = splitItem(item).first.find((child) => !isBlank(child));
  return isElement(opening, 'input') ? opening : undefined;
}

function readOption(item: Element): Option {
  const box = boxOf(item);
  const { first, rest } = splitItem(item);
  const answer = first.filter((child) => child !== box);
  return { item, isRight: Boolean(box?.properties.checked), answer, why: rest.filter((child) => !isBlank(child)) };
}

function reportMistakes(node: Directive, options: Option[], context: Context): void {
  for (const { item } of options)
    if (!boxOf(item))
      context.report(item, 'error', 'This answer has no checkbox.', 'Start it with [ ], or [x] if it is right.');
  if (options.length < 2)
    context.report(node, 'error', 'This quiz has only one answer.', 'Add a wrong one: "- [ ] …".');
  if (!options.some(({ isRight }) => isRight))
    context.report(node, 'error', 'No answer of this quiz is ticked.', 'Start the right one with "- [x]".');
}

function handToCheck(listing: Listing, options: Option[], context: Context): void {
  const snippet = snippetShownBy(listing, context);
  if (!snippet) return;
  snippet.quiz = options.map(({ item, isRight, answer }) => ({
    location: context.locate(item),
    isTicked: isRight,
    claim: claimOf(answer, context.t),
  }));
  if (snippet.language === 'java') compareWithFence(snippet.quiz, snippet, context);
}

/** A `:::solution` in a quiz is its explanation, which is held back anyway. */
function withoutSolutionFrame(node: Content): Content[] {
  return isConstruct(node, 'solution') ? node.children.slice(1) : [node];
}

/** Takes from the question's code blocks what would give the answer away, and returns it as blocks of its own. */
function takeSpoilers(question: Content[]): Content[] {
  const spoilers: Content[] = [];
  walk(question, (node) => {
    if (node.type !== 'listing' || !node.lines.length) return;
    const { labels, output, trace } = node;
    const verdicts = labels.filter(({ kind }) => kind === 'fails' || kind === 'throws');
    for (const verdict of verdicts) spoilers.push(element('p', { className: ['quiz-proof'] }, [text(verdict.text)]));
    if (output || trace !== undefined) {
      const shown = output && { text: output.text, label: output.label };
      spoilers.push({ type: 'listing', language: 'output', labels: [], lines: [], steps: [], output: shown, trace });
    }
    Object.assign(node, {
      labels: labels.filter((label) => !verdicts.includes(label)),
      output: undefined,
      trace: undefined,
    });
  });
  return spoilers;
}

const letterOf = (index: number): string => (index < 26 ? String.fromCharCode(65 + index) : String(index + 1));

/** Names a quiz or an option by its words, so the name stays when it moves. `taken` keeps equal options apart. */
function markOf(nodes: Content[], taken = new Set<string>()): string {
  const words = nodes.map((node) => oneLine(textOf(node))).filter(Boolean);
  let mark = hash('sha256', words.toSorted().join('\n')).slice(0, 8);
  while (taken.has(mark)) mark = hash('sha256', mark).slice(0, 8);
  taken.add(mark);
  return mark;
}

/** The choice that a reader sees, and the verdict that follows it. */
function optionElement({ item, isRight, answer, why }: Option, index: number, mark: string, { t }: Context): Element {
  const letter = element('span', { className: ['quiz-letter'] }, [text(letterOf(index))]);
  const choice = div('quiz-choice', [letter, text(' '), element('span', {}, answer)]);
  const verdict = element('p', { className: ['quiz-verdict'] }, [text(t(isRight ? 'quizRight' : 'quizWrong'))]);
  const properties = { className: ['quiz-option'], dataOption: mark, dataRight: isRight ? '' : undefined };
  return { ...element('div', properties, [choice, div('quiz-why', [verdict, ...why])]), position: item.position };
}

function frame({ attributes, position }: Construct, children: Content[]): Element {
  return { ...element('div', { className: ['lectern-quiz'], dataQuiz: attributes.mark }, children), position };
}

const partsOf = (node: Content | undefined): Element[] =>
  isElement(node) ? node.children.filter((child) => isElement(child)) : [];
const optionsIn = (children: Content[]): Element[] =>
  partsOf(children.find((child) => hasClass(child, 'quiz-options')));

/** A screen reader says what appears in it. */
const announced = (node: Content): Element => element('div', { ariaLive: 'polite' }, [node]);

/** Radio buttons. The style sheet shows what follows a choice, so no script is needed. */
function forPage(children: Content[], name: string): Content[] {
  const withButton = (option: Element): Element => {
    const [choice, why] = partsOf(option);
    if (!choice || !why) return option;
    const button = element('input', { type: 'radio', name, value: String(option.properties.dataOption) });
    const label = { ...choice, tagName: 'label', children: [button, ...choice.children] };
    return { ...option, children: [label, announced(why)] };
  };
  return children.map((child) => {
    if (hasClass(child, 'quiz-answer')) return announced(child);
    if (!isElement(child) || !hasClass(child, 'quiz-options')) return child;
    return {
      ...child,
      properties: { ...child.properties, role: 'radiogroup' },
      children: partsOf(child).map(withButton),
    };
  });
}

/** The explanations of the right options. A slide has no room for those of the others. */
function reasonsOf(options: Element[]): Content[] {
  const right = options.filter(({ properties }) => properties.dataRight !== undefined);
  return right.flatMap((option) => partsOf(option)[1]?.children.slice(1) ?? []);
}

/** How many options stand side by side on a slide. */
function columnsFor(options: Element[]): number {
  const longest = Math.max(...options.map((option) => columnsOf(wordsOf(partsOf(option).slice(0, 1)))));
  if (options.length <= 4 && longest * options.length <= 64) return options.length;
  return longest <= 36 ? 2 : 1;
}

/** The options are there from the start, and the answer is one step. */
function forSlide(children: Content[]): Content[] {
  const options = optionsIn(children);
  return children.map((child) => {
    if (!isElement(child)) return child;
    if (hasClass(child, 'quiz-answer'))
      return div('quiz-answer fragment', child.children.toSpliced(1, 0, ...reasonsOf(options)));
    if (!hasClass(child, 'quiz-options')) return child;
    const choices = options.map((option) => ({
      ...option,
      properties: { ...option.properties, role: 'listitem' },
      children: option.children.slice(0, 1),
    }));
    const properties = { ...child.properties, role: 'list', style: `--across:${columnsFor(options)}` };
    return { ...child, properties, children: choices };
  });
}

/** Makes speaker notes of the blocks below the answer, until the quiz fits on its slide. */
function withExplanationThatFits(node: Construct | Element, cutter: Cutter): Content {
  const answer = node.children.at(-1);
  if (!isElement(answer)) return node;
  const [title, ...blocks] = answer.children.filter((child) => !isBlank(child));
  if (!title) return node;

  // The output goes first, since the right answer usually says the same. Then the explanation goes, from its end.
  const outputs = blocks.filter((block) => block.type === 'listing' && !block.lines.length && !block.trace);
  const others = blocks.filter((block) => !outputs.includes(block));
  const spoken = new Set<Content>();
  let shorter = node;
  for (const block of [...outputs, ...others.toReversed()]) {
    if (cutter.fitsIfShrunk(shorter)) break;
    spoken.add(block);
    const children = [title, ...blocks.map((each) => (spoken.has(each) ? construct('speaker', [each]) : each))];
    shorter = { ...node, children: node.children.with(-1, { ...answer, children }) };
  }
  return shorter;
}

/** It mirrors lectern-quiz.css. */
function height({ children }: Construct | Element, ruler: Ruler): number {
  const options = optionsIn(children);
  const across = columnsFor(options);
  const choiceHeights = options.map((option) =>
    ruler.heightOf(partsOf(option).slice(0, 1), ruler.width / across - 80, 25),
  );
  const rows = Math.ceil(options.length / across);
  const question = children.filter((child) => !hasClass(child, 'quiz-options') && !hasClass(child, 'quiz-answer'));
  const answer = children.flatMap((child) =>
    isElement(child) && hasClass(child, 'quiz-answer') ? child.children : [],
  );
  const answerHeights = [...answer, ...reasonsOf(options)].map((block) => ruler.heightOf([block], ruler.width, 25));
  const answerHeight = answerHeights.filter(Boolean).reduce((sum, each) => sum + each + 6, 0);
  return ruler.heightOf(question) + rows * (Math.max(...choiceHeights) + 32) + answerHeight + 2 * ruler.gap;
}
