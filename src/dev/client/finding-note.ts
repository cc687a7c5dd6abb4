// The elements that show a finding. All that an author wrote goes in as text.
import type { Finding } from '../findings/finding.ts';

export function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  element.className = className;
  element.append(...children);
  return element;
}

/** Marks an element as one to remove when the findings change. */
export function asOwn<Own extends HTMLElement>(element: Own, severity: Finding['severity']): Own {
  element.dataset.findingNote = severity;
  element.lang = 'en';
  element.dir = 'ltr';
  return element;
}

export function noteFor({ severity, label, message, fix }: Finding): HTMLElement {
  const [firstLine = '', ...otherLines] = message.split('\n');
  const detail = otherLines.join('\n');
  const kind = severity === 'error' ? 'Error' : 'Warning';
  const heading = make('span', 'finding-heading', make('b', '', kind), ' ', make('span', 'finding-label', label));
  const note = make('span', 'finding-note', heading, make('span', 'finding-message', firstLine));
  if (detail.trim()) note.append(make('span', 'finding-detail', detail));
  if (fix) note.append(make('span', 'finding-fix', make('b', '', 'Fix:'), ' ', fix));
  note.role = 'note';
  return asOwn(note, severity);
}

export function noticeFor(text: string): HTMLElement {
  return asOwn(make('span', 'finding-note', make('span', 'finding-message', text)), 'warning');
}

export function worstOf(findings: Finding[]): Finding['severity'] {
  return findings.some(({ severity }) => severity === 'error') ? 'error' : 'warning';
}

export const countOf = ({ length }: Finding[]): string => (length === 1 ? '1 problem' : `${length} problems`);

/** Colours an element. An error wins over a warning. */
export function mark(element: HTMLElement, { severity }: Finding): void {
  if (element.dataset.finding !== 'error') element.dataset.finding = severity;
}
