export interface OutlineEntry {
  title: string;
  /** The name of a destination in the PDF. */
  target: string;
  children: OutlineEntry[];
}

/**
 * Appends an outline to a PDF of Chromium's, as an incremental update. Chromium's own outline drops the space at which
 * a heading wraps, and knows no slide without a heading.
 */
export function withOutline(pdf: Buffer, entries: OutlineEntry[]): Buffer {
  const text = pdf.toString('latin1');
  const [, trailer, previous] = /^trailer\s*<<(.*)>>\s*startxref\s+(\d+)/s.exec(
    text.slice(text.lastIndexOf('trailer')),
  )!;
  const root = Number(/\/Root (\d+)/.exec(trailer!)![1]);
  const start = text.lastIndexOf(`\n${root} 0 obj`);
  const catalogue = /<<(.*)>>/s.exec(text.slice(start, text.indexOf('endobj', start)))![1];
  let size = Number(/\/Size (\d+)/.exec(trailer!)![1]);
  if (!entries.length) return pdf;

  const objects = new Map<number, string>();
  const total = (list: OutlineEntry[]): number => list.reduce((sum, { children }) => sum + 1 + total(children), 0);
  const addChildren = (list: OutlineEntry[], parent: number): string => {
    if (!list.length) return '';
    const first = size;
    size += list.length;
    for (const [index, { title, target, children }] of list.entries()) {
      const id = first + index;
      const neighbours = (index ? `/Prev ${id - 1} 0 R` : '') + (list[index + 1] ? `/Next ${id + 1} 0 R` : '');
      const name = Buffer.from(`\uFEFF${title}`, 'utf16le').swap16().toString('hex');
      objects.set(id, `/Title <${name}>/Dest /${target}/Parent ${parent} 0 R${neighbours}${addChildren(children, id)}`);
    }
    return `/First ${first} 0 R/Last ${first + list.length - 1} 0 R/Count ${total(list)}`;
  };
  const outline = size++;
  objects.set(outline, `/Type /Outlines${addChildren(entries, outline)}`);
  objects.set(root, `${catalogue}\n/Outlines ${outline} 0 R`);

  let [update, table] = ['\n', 'xref\n0 1\n0000000000 65535 f \n'];
  for (const [id, body] of [...objects].sort(([a], [b]) => a - b)) {
    table += `${id} 1\n${String(pdf.length + update.length).padStart(10, '0')} 00000 n \n`;
    update += `${id} 0 obj\n<<${body}>>\nendobj\n`;
  }
  const end = `trailer\n<<${trailer!.replace(/\/Size \d+/, `/Size ${size}`)}/Prev ${previous}>>\nstartxref\n${pdf.length + update.length}\n%%EOF\n`;
  return Buffer.concat([pdf, Buffer.from(update + table + end, 'latin1')]);
}
