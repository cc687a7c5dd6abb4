import type { DocsSigns } from '../shared/docs/tool.ts';

export const githubSigns: DocsSigns = {
  name: 'GitHub',
  // An emoji, such as `:tada:`.
  marks: [/(?<![\w/=]):([a-z][a-z\d_-]{0,40}|[+-]1|100):(?![\w/])/],
  load: async () => (await import('./syntax.ts')).github,
};
