import type { Project } from '../config/project.ts';
import type { LogoPlan } from '../site/branding-plan.ts';
import type { Logo } from '../site/model.ts';
import { urlOf } from '../site/urls.ts';
import type { Assets } from './assets.ts';

/** A picture that is this many times as wide as it is high is taken to spell the site's name. */
const widthOfName = 2;
/** Of 255. A picture without a darker pixel cannot be seen on a light page. */
const nearlyWhite = 215;

/** Publishes the site's own logo, or else the one that its plan names. */
export async function publishLogo(
  { config, base }: Project,
  planned: LogoPlan | undefined,
  assets: Assets,
): Promise<Logo | undefined> {
  const publish = async (file: string): Promise<string> => urlOf(base, (await assets.publish(file, false)).path);
  if (config.logo) return { file: config.logo, url: await publish(config.logo), suitsAnyPlace: true };
  if (!planned) return undefined;
  const { file, darkFile, standsAlone } = planned;
  const { isWide, isWhite } = await measure(file);
  return {
    file,
    url: await publish(file),
    darkUrl: darkFile && (await publish(darkFile)),
    replacesName: standsAlone && isWide && !config.title,
    isWhite,
    suitsAnyPlace: !darkFile && !standsAlone && !isWhite,
  };
}

async function measure(file: string): Promise<{ isWide: boolean; isWhite: boolean }> {
  const { default: sharp } = await import('sharp');
  try {
    const small = sharp(file).resize(96, 96, { fit: 'inside' }).flatten({ background: '#fff' });
    const { data, info } = await small.greyscale().raw().toBuffer({ resolveWithObject: true });
    return { isWide: info.width >= info.height * widthOfName, isWhite: data.every((grey) => grey > nearlyWhite) };
  } catch {
    return { isWide: false, isWhite: false }; // A browser may show what sharp cannot read.
  }
}
