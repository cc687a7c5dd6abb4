import { h, openDialog, whileOpen } from './dom.ts';

const groups: Record<string, [keys: string, meaning: string][]> = {
  Move: [
    ['Space|Right|Page Down', 'Next step or slide'],
    ['Left|Page Up', 'Previous step or slide'],
    ['Alt Right|Alt Left', 'Skip the steps'],
    ['Home|End', 'First or last slide'],
    ['O|Esc', 'Overview'],
    ['G', 'Go to a number or title'],
    ['/|Ctrl F', 'Search the slides'],
    ['R', 'Read this place as a page'],
  ],
  Present: [
    ['S', 'Speaker window'],
    ['F', 'Full screen'],
    ['B|.', 'Black out'],
    ['T', 'Change theme'],
    ['X', 'Laser pointer'],
    ['D', 'Pen'],
    ['Z|C', 'Undo a stroke, or clear all'],
    ['?', 'This list'],
  ],
};

export function openKeyList(doc: Document): void {
  const tables = Object.entries(groups).map(([name, rows]) =>
    h(
      'table',
      {},
      h('caption', {}, name),
      ...rows
        .filter(([keys]) => keys !== 'R' || doc.querySelector('[data-read]'))
        .map(([keys, meaning]) =>
          h(
            'tr',
            {},
            h('th', { scope: 'row' }, meaning),
            h('td', {}, ...keys.split('|').map((key) => h('kbd', {}, key))),
          ),
        ),
    ),
  );
  const list = h('div', { class: 'key-groups', lang: 'en', dir: 'ltr', tabindex: '0', autofocus: '' }, ...tables);
  const dialog = openDialog(doc, 'key-list', 'Keys', list);
  whileOpen(dialog, (event) => {
    if (event.key !== '?' && event.key !== 'F1') return;
    event.preventDefault();
    dialog.close();
  });
}
