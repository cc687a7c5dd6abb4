// The words on a fence's opening line. `fence-options.ts` reads them.
import type { FenceOptionTerm, Terms } from '../model/term.ts';

/** The fences that `check` proves in every site. */
export const provedLanguages: Terms = {
  java: { description: 'Java, which `lectern check` compiles. It is also run if an `output` block follows.' },
  output: { description: 'What the snippet above prints. `lectern check` compares it, and `--fix` writes it.' },
  trace: { description: 'The recorded run of the stream pipeline above. `lectern check --fix` writes it.' },
};

const java = ['java'];
const output = ['output'];
const diagrams = ['mermaid', 'dot', 'graphviz', 'plantuml', 'puml'];

export const fenceOptions: Terms<FenceOptionTerm> = {
  title: { description: 'A caption, such as the name of a file.', takes: 'text' },
  alt: { description: 'Describes a diagram for readers who cannot see it.', takes: 'text', languages: diagrams },
  file: { description: 'Takes the code from a file. Add `#region` or `#L2-L9` for a part of it.', takes: 'code file' },
  mark: { description: 'Marks lines, like `mark={1,3-4}`.', takes: 'lines' },
  ins: { description: 'Marks lines as added, like `ins={2}`.', takes: 'lines' },
  del: { description: 'Marks lines as removed, like `del={3}`. They are not compiled.', takes: 'lines' },
  showLineNumbers: { description: 'Numbers the lines.' },
  startLineNumber: { description: 'Numbers the lines, starting from this number.', takes: 'number' },
  fails: {
    description: 'The snippet must not compile, and the error must contain this text.',
    takes: 'text',
    languages: java,
  },
  throws: { description: 'The snippet is run, and must throw this exception.', takes: 'word', languages: java },
  continues: { description: 'The snippet also sees the variables of the one before it.' },
  hidden: { description: 'Later snippets can use this code. It is not shown.' },
  release: { description: 'The Java release for this snippet, like `release=17`.', takes: 'number', languages: java },
  skip: { description: 'The snippet is not checked. Readers see this reason.', takes: 'text' },
  live: { description: 'Readers can edit and run this snippet. `live=false` turns that off.', languages: java },
  unordered: { description: 'The lines may be printed in any order.', languages: output },
  step: { description: 'The output is folded on the page, and a step on the slide.', languages: output },
  varies: { description: 'The output is not compared, but the snippet must end normally.', languages: output },
};
