import { type Line, linesAt } from '../../input/lines.ts';
import { plainText } from '../tags.ts';
import { isRecord, type Settings, textValue } from '../../input/yaml-block.ts';

/** The home pages of VitePress and Starlight keep their text in the front matter, as `hero` and `features`. */
export function homeLines({ data, places }: Settings): Line[] {
  const [{ hero, features }, origin] = [data, places.get('hero')];
  if (!isRecord(hero) || !origin) return [];
  const text = (value: unknown): string => plainText(textValue(value) ?? '').replace(/[<{[\]]/g, '\\$&');
  const link = (label: unknown, target: unknown): string =>
    textValue(target) ? `[${text(label)}](<${textValue(target)}>)` : text(label);
  const records = (list: unknown): Record<string, unknown>[] => (Array.isArray(list) ? list.filter(isRecord) : []);
  const blocks = [
    !data.title && text(hero.name) && `# ${text(hero.name)}`,
    text(hero.text),
    text(hero.tagline),
    records(hero.actions)
      .map((action) => link(action.text, action.link))
      .join(' · '),
    records(features)
      .map((feature) => `- **${link(feature.title, feature.link)}**: ${text(feature.details)}`)
      .join('\n'),
  ];
  return linesAt({ text: '', role: 'text', origin }, ...blocks.flatMap((block) => (block ? [block, ''] : [])));
}
