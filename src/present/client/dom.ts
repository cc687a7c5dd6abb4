import { lang, t } from '../../i18n/client.ts';

/** Makes an element. Strings among the children stay text. */
export function h<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

export function button(label: string, action: () => void, attributes: Record<string, string> = {}): HTMLButtonElement {
  const element = h('button', { type: 'button', ...attributes }, label);
  element.addEventListener('click', action);
  return element;
}

/** Shows a modal dialog, which is gone from the document once it closes. */
export function openDialog(doc: Document, kind: string, title: string, ...children: Node[]): HTMLDialogElement {
  doc.querySelector<HTMLDialogElement>('.stage-dialog[open]')?.close();
  const close = button('×', () => dialog.close(), { 'aria-label': t('close') });
  const header = h('header', {}, h('h2', { lang }, title), close);
  const dialog = h('dialog', { class: `stage-dialog ${kind}`, 'aria-label': title }, h('div', {}, header, ...children));
  dialog.addEventListener('close', () => dialog.remove());
  dialog.addEventListener('click', ({ target }) => target === dialog && dialog.close());
  doc.body.append(dialog);
  dialog.showModal();
  return dialog;
}

/** Handles a dialog's keys, but not one that reaches it just after it has closed. */
export function whileOpen(dialog: HTMLDialogElement, handle: (event: KeyboardEvent) => void): void {
  dialog.addEventListener('keydown', (event) => dialog.open && handle(event));
}

/** Says something for a moment. */
export function announce(doc: Document, text: string): void {
  const toast = doc.querySelector('body > .toast') ?? doc.body.appendChild(h('p', { class: 'toast', role: 'status' }));
  const words = h('span', { lang }, text);
  toast.replaceChildren(words);
  setTimeout(() => words.remove(), 1500 + 40 * text.length);
}
