import { join } from 'node:path';
import { directive } from '../../model/parsed.ts';
import { element, text } from '../../model/tree.ts';
import { aside, badge, code, link, nothing, onlyContent, tabItem, tabs } from './common-components.ts';
import type { DocsTool, Expander, Translate } from './tool.ts';

const card: Translate = async (use) => [directive('note', await use.content(), { label: use.get('title') })];

const linkCard: Translate = ({ get }) => {
  const description = get('description');
  const title = element('a', { href: get('href') ?? '' }, [text(get('title') ?? '')]);
  return [element('ul', {}, [element('li', {}, [title, text(description ? `: ${description}` : '')])])];
};

/** To Starlight's and Docusaurus's parser, the line that closes a container closes a fence in it too. */
const fencesLeftOpen: Expander = (source, context, expand) => {
  if (!source.text.includes(':::') || !source.text.includes('```')) return [];
  const marks = source.find(/^[ \t]*:::.*$/gm);
  for (const fence of source.survey.fences) {
    const first = /^[ \t]*:::+(.*)$/m.exec(source.at(fence));
    const isInContainer = /[a-z]/.test(marks.findLast(({ start }) => start < fence.start)?.groups[0] ?? '');
    if (!first || first[1]?.trim() || !isInContainer || /^(mdx?|markdown)\b/.test(fence.info)) continue;
    if (!context.inForeignSite()) return [];
    const [opening = ''] = /^(`+|~+)/.exec(source.at(fence)) ?? [];
    context.report(
      source.locate(fence.start),
      'warning',
      'This fence is never closed, so it ends with its container.',
      `End it with ${opening}.`,
    );
    const start = fence.start + first.index;
    const end = source.text.length;
    // What follows was taken for code, and has to be looked at again.
    const closing = { text: source.before(fence.start) + opening, location: source.locate(start) };
    return [
      { start, end, text: [closing, { ...closing, text: first[0] }, ...expand(source.slice({ start, end }).slice(1))] },
    ];
  }
  return [];
};

export const starlight: DocsTool = {
  isSite: ({ files, contentRoot }) =>
    ['astro.config.mjs', 'astro.config.ts'].some((name) =>
      files.read(join(contentRoot, '../../..', name))?.includes('@astrojs/starlight'),
    ),
  expanders: [fencesLeftOpen],
  components: {
    packages: /^@astrojs\/starlight\/components$/,
    blocks: {
      Tabs: tabs,
      TabItem: tabItem,
      Aside: aside,
      Card: card,
      LinkCard: linkCard,
      Code: code,
      Steps: onlyContent,
      FileTree: onlyContent,
      CardGrid: onlyContent,
    },
    inline: { Badge: badge, LinkButton: link, Icon: nothing },
  },
};
