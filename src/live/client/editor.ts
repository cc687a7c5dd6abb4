// The editor of a live block. This file brings in CodeMirror and Shiki, so it loads on first use.
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { indentOnInput } from '@codemirror/language';
import { type ChangeSpec, type Extension, Transaction } from '@codemirror/state';
import { EditorView, keymap } from '@codemirror/view';
import type { LivePage } from '../../model/live-page.ts';
import { loadColours } from './colours.ts';
import { indentLike } from './editor-indent.ts';
import { linesLike, readProvedLines } from './editor-lines.ts';
import { showProblems, underlines } from './editor-problems.ts';
import type { LiveBlock } from './live-block.ts';
import { t } from './words.ts';

/**
 * The editor stands in a copy of the block's own `<pre>` and `<code>`, and its lines have the class `line`. So all that
 * styles the proved code styles it too, once CodeMirror's own styles are out of the way.
 */
const plainLook = EditorView.theme({
  '&.cm-focused': { outline: 'none' },
  '.cm-scroller': { font: 'inherit', overflow: 'visible' },
  '.cm-content': { padding: '0', caretColor: 'currentColor', minWidth: '0' },
  '.cm-line': { padding: 'revert-layer' },
});

let colours: Promise<Extension> | undefined;

type MakeEditor = (provedCode: HTMLElement, block: LiveBlock, leave: () => void) => Editor;

/** Loads what all editors of a page share, and gives the function that makes one. */
export async function prepareEditor(page: LivePage): Promise<MakeEditor> {
  colours ??= loadColours(page.colours);
  const loaded = await colours;
  return (provedCode, block, leave) =>
    new Editor(provedCode, block, [loaded, page.isWatched ? EditorView.editable.of(false) : keysFor(leave)]);
}

/** Tab is not among them, so it moves the focus as it does everywhere else. */
function keysFor(leave: () => void): Extension {
  const escape = (): boolean => {
    leave();
    return true;
  };
  // The figure takes this key, for Run.
  const others = defaultKeymap.filter(({ key }) => key !== 'Mod-Enter');
  return keymap.of([{ key: 'Escape', run: escape }, ...others, ...historyKeymap]);
}

export class Editor {
  readonly element: HTMLElement;
  readonly #block: LiveBlock;
  readonly #view: EditorView;
  /** Where the proved code was scrolled to, and how many lines of the source came before it. */
  readonly #provedPlace: { left: number; top: number; offset: number };
  #underlined = '';

  constructor(provedCode: HTMLElement, block: LiveBlock, extensions: Extension) {
    this.#block = block;
    const proved = readProvedLines(provedCode, block.source.code);
    this.#provedPlace = { left: provedCode.scrollLeft, top: provedCode.scrollTop, offset: proved.offset };

    const { pre, code } = emptyCopyOf(provedCode);
    this.element = pre;
    pre.toggleAttribute('data-part', proved.isPart);
    provedCode.after(pre);
    const numberBefore = /line (-?\d+)/.exec(code.style.counterReset)?.[1];
    const firstNumber = numberBefore === undefined ? undefined : Number(numberBefore) + 1 - proved.offset;
    const wraps = getComputedStyle(pre).whiteSpace === 'pre-wrap';

    this.#view = new EditorView({
      parent: code,
      doc: block.code,
      extensions: [
        extensions,
        plainLook,
        wraps ? EditorView.lineWrapping : [],
        linesLike(proved, firstNumber),
        underlines,
        // The cursor stays clear of the mark and the buttons on the edges.
        EditorView.scrollMargins.of(() => ({ top: 16, bottom: 16, left: 24, right: 24 })),
        history(),
        indentLike(block.source.code),
        indentOnInput(),
        EditorView.contentAttributes.of({ 'aria-label': t('codeEditor'), tabindex: '0' }),
        EditorView.updateListener.of(({ docChanged, state }) => {
          if (docChanged && state.doc.toString() !== block.code) block.edit(state.doc.toString());
        }),
      ],
    });
  }

  get hasFocus(): boolean {
    return this.#view.hasFocus;
  }

  focus(): void {
    this.#view.focus();
  }

  /** Shows the lines that the proved block showed, and puts the cursor there. The editor must have its height. */
  showPlaceOfProvedCode(): void {
    const { left, top, offset } = this.#provedPlace;
    const { doc } = this.#view.state;
    const line = doc.line(Math.min(offset + 1, doc.lines));
    this.#view.dispatch({ selection: { anchor: line.from } });
    // This makes CodeMirror measure now. If it did so later, it would correct its guesses by scrolling.
    this.#view.coordsAtPos(line.from);
    this.element.scrollTo({ left, top: top + this.#heightOfLines(offset), behavior: 'instant' });
  }

  /** Takes over what has changed elsewhere: the text in another window, or the problems of a run. */
  update(): void {
    const { id, code, run, result } = this.#block;
    const shown = this.#view.state.doc.toString();
    if (shown !== code) {
      const changes = changeBetween(shown, code);
      // What the speaker types in the other window has to be in sight here, but a page must not scroll by itself.
      const isOnShow = this.element.closest('section.present') !== null;
      const selection = { anchor: changes.from + changes.insert.length };
      this.#view.dispatch({ changes, selection, scrollIntoView: isOnShow, annotations: Transaction.remote.of(true) });
    }

    const problems = result?.problems.filter(({ range }) => range?.block === id) ?? [];
    const state = `${run?.id} ${problems.length}`;
    if (state === this.#underlined) return;
    this.#underlined = state;
    // The places are those in the text that was run.
    this.#view.dispatch({ effects: showProblems.of(run?.code === code ? problems : []) });
  }

  /** The height of the first lines. Those that are drawn are measured, since they may wrap. */
  #heightOfLines(count: number): number {
    const lineHeight = parseFloat(getComputedStyle(this.element).lineHeight) || 0;
    const drawn = [...this.element.querySelectorAll('.cm-line')].slice(0, count);
    const heights = drawn.map((line) => parseFloat(getComputedStyle(line).height) || lineHeight);
    return heights.reduce((sum, height) => sum + height, (count - drawn.length) * lineHeight);
  }

  destroy(): void {
    this.#view.destroy();
    this.element.remove();
  }
}

function emptyCopyOf(provedCode: HTMLElement): { pre: HTMLElement; code: HTMLElement } {
  const pre = provedCode.cloneNode() as HTMLElement;
  const code = (provedCode.querySelector('code')?.cloneNode() ?? document.createElement('code')) as HTMLElement;
  for (const name of ['id', 'tabindex', 'aria-describedby', 'data-more-left', 'data-more-right'])
    pre.removeAttribute(name);
  pre.classList.add('live-code');
  // On a slide, a finger that scrolls the code must not turn the slide.
  pre.toggleAttribute('data-prevent-swipe', true);
  pre.append(code);
  return { pre, code };
}

/** The smallest single change that turns one text into another. */
function changeBetween(before: string, after: string): ChangeSpec & { from: number; insert: string } {
  const shortest = Math.min(before.length, after.length);
  let start = 0;
  while (start < shortest && before[start] === after[start]) start++;
  let end = 0;
  while (end < shortest - start && before.at(-1 - end) === after.at(-1 - end)) end++;
  return { from: start, to: before.length - end, insert: after.slice(start, after.length - end) };
}
