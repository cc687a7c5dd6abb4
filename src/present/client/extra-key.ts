import { h } from './dom.ts';

/** Adds a key to the list of keys each time that it opens. It is for a script that not every presentation has. */
export function listExtraKey(doc: Document, key: string, meaning: string): void {
  const addRow = (): void => {
    const lastRow = doc.querySelector(`.key-list:not(:has([data-extra-key="${key}"])) table:last-child tr:last-child`);
    const cells = [h('th', { scope: 'row' }, meaning), h('td', {}, h('kbd', {}, key))];
    lastRow?.before(h('tr', { 'data-extra-key': key }, ...cells));
  };
  addRow();
  new MutationObserver(addRow).observe(doc.body, { childList: true });
}
