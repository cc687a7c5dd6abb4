import type { Leftover } from '../../../parse/traits.ts';

/** Other tools' markup that no reader has read. */
export const toolLeftovers: Leftover[] = [
  {
    pattern: /^(!!! +\w+|\?\?\?\+? +\w+|=== "[^"\n]*"|-+8<-+)/m,
    severity: 'warning',
    message: (typed) => `${typed} is MkDocs's markup, and is shown as text.`,
    fix: 'Keep mkdocs.yml above the docs folder, or pass --dialect mkdocs.',
  },
  {
    pattern: /\{%-? *\w+[^{}\n]*%\}|\{\{[<%] *\/?\w[^{}\n]*[>%]\}\}|\{: *[.#][\w-][^{}\n]*\}/,
    severity: 'warning',
    message: (typed) => `${typed} is another tool's markup, and is shown as text.`,
    fix: 'Replace it with the same content in Markdown. If it is meant as text, put it in backticks.',
  },
];

/** A documentation tool fills in such a value. Outside its site, braces are only text. */
export const templateValue: Leftover = {
  pattern: /\{\{ *[\w$][^{}\n]*\}\}/,
  severity: 'warning',
  message: (typed) => `${typed} has no value here, and is shown as text.`,
  fix: 'Write its value. If it is meant as text, put it in backticks.',
};
