// A Jekyll site is arranged as one of Lectern's own. Its config adds a name, a header, a footer and the posts.
import { join } from 'node:path';
import type { Project } from '../../config/project.ts';
import { problemAt } from '../../input/lines.ts';
import { isInside } from '../../input/project-files.ts';
import { textValue } from '../../input/values.ts';
import { isData } from '../../parse/javascript/values.ts';
import { count } from '../../problems/print.ts';
import type { Problem } from '../../problems/problem.ts';
import type { BrandingPlan } from '../../site/branding-plan.ts';
import { exclusionOf } from '../../site/exclusions.ts';
import type { EditionPlan, Plan } from '../../site/plan.ts';
import { documentExtension } from '../../site/urls.ts';
import { Branding } from '../shared/site/branding.ts';
import { addDateOfPost, collectedFiles, permalinkOf, postSources, unpublishedPosts } from './posts.ts';
import type { JekyllSite } from './site.ts';

/** The addresses of the accounts that a config names as `github_username` and the like. */
const profiles = {
  github: 'https://github.com/',
  twitter: 'https://twitter.com/',
  linkedin: 'https://www.linkedin.com/in/',
  instagram: 'https://www.instagram.com/',
  facebook: 'https://www.facebook.com/',
  youtube: 'https://www.youtube.com/',
};

export function withJekyllSite(own: Plan, site: JekyllSite, project: Project): Plan {
  const { config, configFile, folder, reader } = site;
  const posts = postSources(config, folder, reader);
  const unpublished = posts.map((source) => unpublishedPosts(config, configFile, source));
  const exclusions = [...own.exclusions, ...unpublished];
  const published = (): string[] =>
    collectedFiles(config, folder, posts, project).filter(
      (file) => isInside(project.contentRoot, file) && !exclusionOf(file, exclusions),
    );
  // In a site of Lectern's own, a name that starts with `_` stays private.
  if (folder !== project.contentRoot || project.hasOwnConfig)
    return { ...own, review: () => warningOfLeftOut(published()) };

  const isBuilt = (file: string): boolean =>
    documentExtension.test(file) && posts.some((source) => isInside(source.folder, file));
  const [edition] = own.editions;
  const sources: EditionPlan['sources'] = [...edition.sources, ...posts];
  return {
    ...own,
    editions: [{ ...edition, sources }],
    appearance: {
      ...own.appearance,
      title: reader.text(config.title ?? config.name),
      description: reader.text(config.description),
      branding: brandingOf(site),
    },
    routing: { ...own.routing, hasHtmlAddresses: posts.length > 0 && !permalinkOf(config).endsWith('/') },
    exclusions,
    finishDocument: addDateOfPost,
    review: () => warningOfLeftOut(published().filter((file) => !isBuilt(file))),
  };
}

/** Jekyll has no such settings of its own. These are those of GitHub's themes, Minima and Just the Docs. */
function brandingOf({ config, configFile, folder, reader }: JekyllSite): BrandingPlan {
  const branding = new Branding(configFile, reader);
  branding.logo({ light: config.logo }, [folder]);
  for (const [label, address] of Object.entries(branding.known(config.aux_links)))
    branding.link('headerLinks', label, [address].flat()[0]);
  for (const { title, url } of branding.records('links', config.nav_external_links))
    branding.link('headerLinks', title, url);

  const social = branding.known(config.minima).social_links;
  for (const [service, start] of Object.entries(profiles)) {
    const account = textValue(config[`${service}_username`] ?? branding.known(social)[service]);
    if (account) branding.link('footerLinks', undefined, start + account);
  }
  for (const service of Object.keys(branding.known(social)))
    if (!(service in profiles)) branding.omit('links', service);
  for (const link of Array.isArray(social) ? social.filter(isData) : [])
    branding.link('footerLinks', undefined, link.url ?? link.user_url, link.icon ?? link.platform);
  branding.footerLine(config.footer_content ?? config.copyright);

  for (const styles of ['assets', 'css']) branding.stylesIn(join(folder, styles));
  return branding.plan;
}

function warningOfLeftOut(files: string[]): Problem[] {
  const [first] = files;
  if (!first) return [];
  const postCount = files.filter((file) => /[\\/]_posts[\\/]/.test(file)).length;
  const otherCount = files.length - postCount;
  const kinds = [postCount && count(postCount, 'post'), otherCount && count(otherCount, 'collection page')];
  const message = `Lectern leaves out ${kinds.filter(Boolean).join(' and ')} of this Jekyll site.`;
  const fix = 'To publish them, keep them as Markdown in a folder whose name does not start with "_".';
  return [problemAt({ file: first, line: 1, column: 1 }, 'warning', message, fix)];
}
