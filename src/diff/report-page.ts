import { readFileSync } from 'node:fs';
import { diffLines, diffWordsWithSpace } from 'diff';
import { escapeAttribute, escapeText } from '../model/escape.ts';
import { packageFile } from '../installation.ts';
import { byDocument, headline } from './list.ts';
import { type Change, type Side, unitOf } from './model.ts';

/** One page with no script, which works from a folder on disk. */
export function reportPage(changes: Change[], against: string): string {
  const documents = byDocument(changes);
  const anchors = new Map(changes.map((change, index) => [change, `change-${index + 1}`]));
  const contents = documents.map(
    ([name, all]) =>
      `<p>${escapeText(name)}</p><ul>${all.map((change) => `<li><a href="#${anchors.get(change)}">${label(change)}</a></li>`).join('')}</ul>`,
  );
  const sections = documents.map(
    ([name, all]) =>
      `<section><h2>${escapeText(name)}</h2>${all.map((change) => entry(change, anchors.get(change)!)).join('\n')}</section>`,
  );
  const toggle = '<label><input type="checkbox" id="marks" checked> Mark the differences</label>';
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeText(headline(changes, against))}</title>
<link rel="icon" href="data:,">
<style>${readFileSync(packageFile('src/diff/report.css'), 'utf8')}</style>
<header><h1>${escapeText(headline(changes, against))}</h1>${changes.some(({ marks }) => marks?.length) ? toggle : ''}</header>
${changes.length ? `<nav aria-label="Changes">${contents.join('\n')}</nav>` : ''}
<main>${sections.join('\n') || '<p>No slide or section has changed.</p>'}</main>
</html>
`;
}

function label(change: Change): string {
  const badges = change.kinds.map((kind) => `<span class="badge ${kind}">${kind}</span>`).join(' ');
  return `${badges} <span>${change.type} <code>#${escapeText(unitOf(change).id)}</code></span>`;
}

function entry(change: Change, anchor: string): string {
  const { before, after, remark } = change;
  const about = [unitOf(change).title, remark && `(${remark})`].filter(Boolean).join(' ');
  const words = (name: string, old = '', now = ''): string =>
    old === now ? '' : `<h4>${name}</h4><pre>${textDiff(old, now)}</pre>`;
  return `<article id="${anchor}" class="${change.type}">
<h3>${label(change)} <span class="about">${escapeText(about)}</span></h3>
<div class="pair">${figure(change, 'before')}${figure(change, 'after')}</div>
${before && after ? words('Text', before.text, after.text) : ''}${words('Speaker notes', before?.notes, after?.notes)}
</article>`;
}

function figure(change: Change, side: Side): string {
  const picture = change.pictures?.[side];
  if (!picture) return '';
  const { path, width, height } = picture;
  const { id, number } = change[side]!;
  const percent = (part: number, whole: number): string => `${((100 * part) / whole).toFixed(2)}%`;
  const marks = (change.marks ?? [])
    .filter(({ y }) => y < height)
    .map((box) => {
      const place = `left:${percent(box.x, width)};top:${percent(box.y, height)}`;
      return `<span class="mark" style="${place};width:${percent(box.width, width)};height:${percent(box.height, height)}"></span>`;
    });
  const alt = escapeAttribute(`The ${change.type} #${id} ${side} the change`);
  const caption = `${side === 'before' ? 'Before' : 'After'}${change.type === 'slide' ? `, slide ${number}` : ''}`;
  return `<figure class="${side}"><figcaption>${caption}</figcaption><a href="${path}"><img src="${path}" width="${width}" height="${height}" alt="${alt}" loading="lazy">${marks.join('')}</a></figure>`;
}

/** The lines that differ, with the words marked, and a line of context around them. */
function textDiff(before: string, after: string): string {
  const parts = diffLines(before && `${before}\n`, after && `${after}\n`);
  const marked = ({ added, removed, value }: (typeof parts)[number]): string =>
    added ? `<ins>${escapeText(value)}</ins>` : removed ? `<del>${escapeText(value)}</del>` : escapeText(value);
  const pieces = parts.map((part, index) => {
    const [previous, next] = [parts[index - 1], parts[index + 1]];
    if (part.added && previous?.removed) return '';
    if (part.removed && next?.added) return diffWordsWithSpace(part.value, next.value).map(marked).join('');
    if (part.added || part.removed) return marked(part);
    const lines = part.value.split(/(?<=\n)/);
    const context = [previous ? lines[0] : '', '…\n', next ? lines.at(-1) : ''];
    return escapeText((lines.length > 3 ? context : lines).join(''));
  });
  return pieces.join('');
}
