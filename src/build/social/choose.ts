// Chooses the picture that social sites show for each document.
import { hash } from 'node:crypto';
import { directionOf } from '../../i18n/language.ts';
import type { Reference } from '../../model/document.ts';
import type { Publisher, SocialPicture } from '../../site/assets.ts';
import type { Document, Site } from '../../site/model.ts';
import type { Targets } from '../../site/targets.ts';
import { assetFolder, decode, splitUrl, urlOf } from '../../site/urls.ts';

/** Matches emoji and symbols, which the fonts lack, and the characters that draw nothing. */
const unlettered = /(?![©®™])[\p{Extended_Pictographic}\p{Emoji_Modifier}\p{Regional_Indicator}\p{C}\p{VS}]|\u20E3/gu;

const lettersOf = (text: string): string =>
  text.replace(/\s/g, ' ').replace(unlettered, '').replace(/ {2,}/g, ' ').trim();

async function canSet(text: string): Promise<boolean> {
  return !/\P{ASCII}/u.test(text) || (await import('./lettering.ts')).canSet(text);
}

/** The URL of the picture that the front matter names. */
async function ownPicture(
  image: Reference,
  document: Document,
  site: Site,
  targets: Targets,
  assets: Publisher,
): Promise<string | undefined> {
  if (/^https?:\/\//i.test(image.url)) return image.url;
  const { base } = site.project;
  const target = targets.find(decode(splitUrl(image.url).path), image, document);
  if ('served' in target) return urlOf(base, target.served);
  if ('url' in target) return target.url;
  const published = 'file' in target ? await assets.publish(target.file, false).catch(() => undefined) : undefined;
  if (published) return urlOf(base, published.path);
  if (!document.original)
    site.problems.push({
      ...image.location,
      rule: 'link',
      severity: 'warning',
      message: `The social picture "${image.url}" cannot be published, so one is made from the title.`,
      fix: 'missing' in target ? target.fix : 'Use a picture file that exists and can be read.',
    });
  return undefined;
}

/** Sets each document's `imageUrl`, and lists in `site.socialPictures` those that a build has to draw. */
export async function chooseSocialPictures(site: Site, targets: Targets, assets: Publisher): Promise<void> {
  const { base, config } = site.project;
  const logo = site.logo?.suitsAnyPlace ? site.logo.file : undefined;
  const withoutFont: Document[] = [];
  for (const edition of site.editions)
    for (const document of edition.documents.values()) {
      if (document.frontMatter.draft || document.frontMatter.unlisted) continue;
      const own = document.image && (await ownPicture(document.image, document, site, targets, assets));
      if (own) {
        document.imageUrl = own;
        continue;
      }
      const [title, siteName] = [lettersOf(document.title), lettersOf(edition.title)];
      if (!title || !siteName) continue;
      if (!(await canSet(title + siteName))) {
        withoutFont.push(document);
        continue;
      }
      const look = { title, siteName, accent: config.accent, direction: directionOf(document.language) };
      // The logo's URL changes with its content, and does not depend on where the project lies.
      const path = `${assetFolder}/social/${hash('sha1', JSON.stringify([look, site.logoUrl])).slice(0, 12)}.png`;
      site.socialPictures.set(path, { ...look, logo } satisfies SocialPicture);
      document.imageUrl = urlOf(base, path);
    }
  const [first, ...others] = withoutFont;
  if (first)
    site.problems.push({
      file: first.file,
      line: 1,
      column: 1,
      rule: 'source',
      severity: 'warning',
      message: `No social picture is made for this document${others.length ? ` and ${others.length} more` : ''}, since no installed font has the letters of "${first.title}" and the site's name.`,
      fix: 'Install a font that has these letters, such as Noto, or set "image" in the front matter to a picture.',
    });
}
