// One figure of a live block: its buttons, its editor and the result of its run. The proved code and output stay in the
// figure, and are only hidden.
import { t as pageWord } from '../../i18n/client.ts';
import { copyButton } from '../../page/client/copy.ts';
import { h } from '../../present/client/dom.ts';
import type { Editor } from './editor.ts';
import type { LiveBlock } from './live-block.ts';
import { ResultView } from './result-view.ts';
import { fitIntoSlide, holdKeys, letSpeakerReach, releaseKeys } from './slide-room.ts';
import type { View } from './views.ts';
import { t } from './words.ts';

export class BlockView implements View {
  readonly figure: HTMLElement;
  readonly block: LiveBlock;
  readonly result: ResultView;
  /** A long block may be cut over several slides. A part that holds only output has no code, and gets no buttons. */
  readonly #provedCode: HTMLElement | null;
  readonly #provedOutput: HTMLElement | null;
  readonly #provedLabel: string;
  readonly #types: string | undefined;
  readonly #buttons = h('div', { class: 'live-buttons' });
  readonly #markText = h('span', { class: 'live-mark' }, t('edited'));
  readonly #mark = h('div', { class: 'live-edge' }, this.#markText);
  readonly #stop: HTMLButtonElement;
  readonly #reset: HTMLButtonElement;
  readonly #run: HTMLButtonElement;
  readonly #listeners: ((asProved: boolean) => void)[] = [];
  readonly #unsubscribe: () => void;
  #editor: Editor | undefined;
  #loading: Promise<void> | undefined;
  /** Whether the person in this window has asked for the editor. It also opens by itself, to show an edit or an error. */
  #isOpenedHere = false;
  #wasInUse = false;
  #wasTouched = false;
  #editorFailed = false;

  constructor(figure: HTMLElement, block: LiveBlock) {
    this.figure = figure;
    this.block = block;
    this.result = new ResultView(block);
    this.#provedCode = figure.querySelector('pre.shiki');
    this.#provedOutput = figure.querySelector(':scope > .output');
    this.#provedLabel = this.#provedOutput?.querySelector('.output-label')?.textContent ?? '';
    this.#types = figure.dataset.types;
    this.#unsubscribe = block.subscribe(() => this.render());

    // The row grows to the left, so the buttons that come and go are first, and move no other.
    this.#stop = this.addButton(t('stopCode'), () => block.stop());
    this.#reset = this.addButton(t('resetCode'), () => this.reset());
    this.addButton(t('editCode'), () => void this.openEditor());
    this.#run = this.addButton(t('runCode'), () => block.start());
    this.#run.classList.add('live-run');
    this.#run.ariaKeyShortcuts = 'Control+Enter Meta+Enter';
    if (this.#provedCode) this.#addParts();
  }

  /** Adds a button at the end of the row. */
  addButton(label: string, action: () => void): HTMLButtonElement {
    const button = h('button', { type: 'button' }, label);
    button.addEventListener('click', (event) => {
      // After a click on a slide, the next key is for the presentation.
      if (event.detail > 0 && window.lecternStage) releaseKeys();
      action();
    });
    return this.#buttons.appendChild(button);
  }

  /** Calls back each time that the figure is drawn, before it is fitted into its slide. */
  onRender(listener: (asProved: boolean) => void): void {
    this.#listeners.push(listener);
  }

  async openEditor(): Promise<void> {
    this.#isOpenedHere = true;
    this.render();
    await holdKeys(this.#loading);
    this.#editor?.focus();
  }

  /** Puts the proved code back on show, if the editor holds no more than that. */
  closeUnusedEditor(): void {
    if (!this.#isOpenedHere || this.block.isEdited) return;
    this.#isOpenedHere = false;
    this.render();
  }

  reset(): void {
    this.#isOpenedHere = false;
    this.block.reset();
  }

  render(asProved = false): void {
    const { figure, block } = this;
    const isEdited = block.isEdited && !asProved;
    const hasRun = block.run !== undefined && !asProved;
    figure.toggleAttribute('data-edited', isEdited);
    this.#renderMark(isEdited || (this.#editorFailed && !asProved));
    this.#renderCode(asProved);
    this.#renderOutput(isEdited, hasRun);
    this.#renderButtons();
    for (const listener of this.#listeners) listener(asProved);

    const isInUse = isEdited || hasRun || this.#editor !== undefined;
    figure.toggleAttribute('data-in-use', isInUse && !asProved);
    if ((isInUse || this.#wasInUse) && !asProved) fitIntoSlide(figure);
    this.#wasInUse = isInUse;
    this.result.followEnd();
  }

  destroy(): void {
    this.#unsubscribe();
    this.#editor?.destroy();
  }

  #addParts(): void {
    const bar = h('div', { class: 'live-bar' }, this.#buttons);
    const afterCode = this.#provedOutput ?? this.figure.querySelector(':scope > :is(.line-step, .copies)');
    this.figure.insertBefore(bar, afterCode);
    bar.after(this.result.element);
    this.figure.addEventListener('keydown', (event) => this.#runOnKey(event));
    letSpeakerReach(this.figure);

    // The page's own buttons copy the proved code, so this one takes their place after an edit.
    const copy = async (): Promise<string> => {
      await navigator.clipboard.writeText(this.block.code);
      return pageWord('copied');
    };
    if (this.figure.querySelector(':scope > .copies'))
      this.figure.append(h('div', { class: 'copies live-copies' }, copyButton(pageWord('copy'), copy)));
  }

  #runOnKey(event: KeyboardEvent): void {
    if (!isRunKey(event)) return;
    event.preventDefault();
    if (!event.repeat) this.block.start();
  }

  #renderMark(isShown: boolean): void {
    if (!isShown || !this.#provedCode) this.#mark.remove();
    else if (!this.#mark.isConnected) this.figure.prepend(this.#mark);
  }

  #renderCode(asProved: boolean): void {
    const { block, figure } = this;
    const provedCode = this.#provedCode;
    if (!provedCode) return;
    // A reset closes the editor, whichever window it comes from.
    const isTouched = block.isEdited || block.run !== undefined;
    if (this.#wasTouched && !isTouched && !this.#editor?.hasFocus) this.#isOpenedHere = false;
    this.#wasTouched = isTouched;

    const hasCompileErrors = block.result?.end?.reason === 'not-compiled';
    const needsEditor = this.#isOpenedHere || block.isEdited || hasCompileErrors || this.#editor?.hasFocus;
    if (needsEditor) this.#loading ??= this.#loadEditor(provedCode);
    else this.#dropEditor();

    this.#editor?.update();
    const showsEditor = this.#editor !== undefined && !asProved;
    if (this.#editor) this.#editor.element.hidden = !showsEditor;
    provedCode.hidden = showsEditor;
    // The types were inferred for the proved code.
    if (showsEditor) delete figure.dataset.types;
    else if (this.#types) figure.dataset.types = this.#types;
  }

  async #loadEditor(provedCode: HTMLElement): Promise<void> {
    try {
      const { prepareEditor } = await import('./editor.ts');
      const makeEditor = await prepareEditor(this.block.page);
      if (!this.figure.isConnected) return;
      this.#editor = makeEditor(provedCode, this.block, () => this.#leaveEditor());
    } catch {
      this.#markText.textContent = t('editorFailed');
      this.#editorFailed = true;
    }
    this.render();
    this.#editor?.showPlaceOfProvedCode();
  }

  #dropEditor(): void {
    if (!this.#editor) return;
    this.#editor.destroy();
    this.#editor = undefined;
    this.#loading = undefined;
  }

  #leaveEditor(): void {
    if (window.lecternStage) releaseKeys();
    else this.#run.focus();
  }

  #renderOutput(isEdited: boolean, hasRun: boolean): void {
    const provedOutput = this.#provedOutput;
    const showsResult = hasRun && this.#provedCode !== null;
    this.result.render(showsResult, provedOutput);
    // Where the diagram below is the whole result, an empty box would only push it down.
    const hasOnlyTrace = !provedOutput && Boolean(this.figure.nextElementSibling?.matches('.trace'));
    this.result.setUnseen(hasOnlyTrace && this.result.isSilent);
    if (!provedOutput) return;
    provedOutput.hidden = showsResult;
    provedOutput.toggleAttribute('data-outdated', isEdited);
    provedOutput.querySelector('.output-label')?.replaceChildren(isEdited ? t('beforeEdit') : this.#provedLabel);
  }

  #renderButtons(): void {
    const { block } = this;
    const focused = document.activeElement;
    this.#stop.hidden = !block.isRunning;
    this.#reset.hidden = !block.isEdited && !block.run && !this.#isOpenedHere;
    // The keyboard must not lose its place when its button goes.
    const hasLostFocus = [this.#stop, this.#reset].some((button) => button === focused && button.hidden);
    if (hasLostFocus) this.#run.focus();
  }
}

export const isRunKey = (event: KeyboardEvent): boolean => event.key === 'Enter' && (event.ctrlKey || event.metaKey);
