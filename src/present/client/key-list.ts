import { lang, type ScriptLabelKey, t } from '../../i18n/client.ts';
import { directionOf } from '../../i18n/language.ts';
import { h, openDialog, whileOpen } from './dom.ts';

const groups: Record<string, [keys: string, meaning: ScriptLabelKey][]> = {
  [t('keysMove')]: [
    ['Space|Right|Page Down', 'keyNext'],
    ['Left|Page Up', 'keyPrevious'],
    ['Alt Right|Alt Left', 'keySkip'],
    ['Home|End', 'keyEnds'],
    ['O|Esc', 'overview'],
    ['G', 'keyGoTo'],
    ['/|Ctrl F', 'searchSlides'],
    ['R', 'keyRead'],
  ],
  [t('keysPresent')]: [
    ['S', 'speakerWindow'],
    ['F', 'fullScreen'],
    ['B|.', 'blackOut'],
    ['T', 'changeTheme'],
    ['X', 'laserPointer'],
    ['D', 'pen'],
    ['Z|C', 'keyErase'],
    ['?', 'keyList'],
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
            h('th', { scope: 'row' }, t(meaning)),
            h('td', {}, ...keys.split('|').map((key) => h('kbd', {}, key))),
          ),
        ),
    ),
  );
  const list = h('div', { class: 'key-groups', lang, dir: directionOf(lang), tabindex: '0', autofocus: '' }, ...tables);
  const dialog = openDialog(doc, 'key-list', t('keys'), list);
  whileOpen(dialog, (event) => {
    if (event.key !== '?' && event.key !== 'F1') return;
    event.preventDefault();
    dialog.close();
  });
}
