import { join } from 'node:path';
import { directive } from '../../model/parsed.ts';
import { element, text } from '../../model/tree.ts';
import { aside, badge, code, link, nothing, onlyContent, tabItem, tabs } from './common-components.ts';
import type { DocsTool, Translate } from './tool.ts';

const card: Translate = async (use) => [directive('note', await use.content(), { label: use.get('title') })];

const linkCard: Translate = ({ get }) => {
  const description = get('description');
  const title = element('a', { href: get('href') ?? '' }, [text(get('title') ?? '')]);
  return [element('ul', {}, [element('li', {}, [title, text(description ? `: ${description}` : '')])])];
};

export const starlight: DocsTool = {
  isSite: ({ files, contentRoot }) =>
    ['astro.config.mjs', 'astro.config.ts'].some((name) =>
      files.read(join(contentRoot, '../../..', name))?.includes('@astrojs/starlight'),
    ),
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
