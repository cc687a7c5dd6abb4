import { linesAt } from '../../input/lines.ts';
import { fence, isDirective } from '../../model/parsed.ts';
import { isElement, text, withClass } from '../../model/tree.ts';
import {
  aside,
  badge,
  cardOf,
  cardsOf,
  code,
  link,
  nothing,
  onlyContent,
  tabItem,
  tabs,
} from '../shared/docs/common-components.ts';
import type { DocsTool, Translate } from '../shared/docs/tool.ts';
import { autoImports } from './auto-imports.ts';

const card: Translate = async (use) => [cardsOf([cardOf(use.get('title') ?? '', undefined, await use.content())])];

const linkCard: Translate = ({ get }) => [
  cardsOf([cardOf(get('title') ?? '', get('href'), [text(get('description') ?? '')])]),
];

/** Each card came as a list of its own. They join in one. */
const cardGrid: Translate = async (use) => {
  const content = await use.content();
  const cards = content
    .flatMap((node) => (isDirective(node, 'cards') ? node.children : []))
    .flatMap((list) => (isElement(list) ? list.children : []));
  const others = content.filter((node) => !isDirective(node, 'cards'));
  return cards.length ? [cardsOf(cards), ...others] : others;
};

const linkButton: Translate = async (use) =>
  (await link(use)).map((node) => (isElement(node) ? withClass(node, 'button') : node));

/** The plugin starlight-package-managers writes a command for each package manager. This is npm's. */
const packageManagers: Translate = ({ get, tag, at }) => {
  const verb = get('type') ?? 'add';
  const commands = new Map(Object.entries({ add: 'npm install', exec: 'npx', dlx: 'npx', remove: 'npm uninstall' }));
  const words = [commands.get(verb) ?? `npm ${verb}`, tag.attributes.has('dev') && '-D', get('pkg'), get('args')];
  return [fence(linesAt(at, words.filter(Boolean).join(' ')), {}, 'sh')];
};

export const starlight: DocsTool = {
  expanders: [autoImports],
  components: {
    packages: /^(@astrojs\/starlight\/components|starlight-package-managers)$/,
    blocks: {
      Tabs: tabs,
      TabItem: tabItem,
      Aside: aside,
      Card: card,
      LinkCard: linkCard,
      Code: code,
      Steps: onlyContent,
      FileTree: onlyContent,
      CardGrid: cardGrid,
      PackageManagers: packageManagers,
    },
    inline: { Badge: badge, LinkButton: linkButton, Icon: nothing },
  },
};
