// A card shows a deck's first slide in a frame. The frame holds a small presentation that needs no script.
import { escapeAttribute } from '../model/escape.ts';
import type { CoverSlide } from '../model/talk.ts';
import { languageAttributes } from '../site/language.ts';
import type { Document, Site } from '../site/model.ts';
import { themeOf } from '../site/slide-theme.ts';
import { urlOf } from '../site/urls.ts';
import type { Assets } from './assets.ts';

/** Styles of more characters than this become a file, so that a page with many cards stays light. */
const longestInlineStyles = 4000;

/** Gives each deck the page that its card shows. The documents must be linked already. */
export async function addCoverPages(documents: Document[], site: Site, assets: Assets): Promise<void> {
  if (!documents.some(({ cover }) => cover)) return;
  const customCssUrl = site.customCssUrl ?? (await customCssForCovers(site, assets));
  for (const document of documents) {
    const { cover } = document;
    if (!cover) continue;
    const head = headOf(site, customCssUrl);
    const body = await bodyOf(document, { ...cover, styles: withSheetsAsFiles(cover.styles, site, assets) }, site);
    document.coverPage = `<!doctype html><html${rootAttributes(document, site)}><head>${head}</head>${body}</html>`;
  }
}

/** Where Vite gives `customCss` to the pages, a frame needs a copy. There is none of a sheet that only Vite can read. */
async function customCssForCovers(site: Site, assets: Assets): Promise<string | undefined> {
  const { config, publishesCustomCss } = site.project;
  if (publishesCustomCss || !config.customCss.length) return undefined;
  const { publishCustomCss } = await import('./style-sheets.ts');
  return publishCustomCss(site, assets);
}

const linkTo = (url: string | undefined): string =>
  url ? `<link rel="stylesheet" href="${escapeAttribute(url)}">` : '';

function attributes(values: Record<string, string | undefined>): string {
  const given = Object.entries(values).filter(([, value]) => value);
  return given.map(([name, value = '']) => ` ${name}="${escapeAttribute(value)}"`).join('');
}

/** The same sheets as a presentation has, in the same order. */
function headOf(site: Site, customCssUrl: string | undefined): string {
  const later = [site.pluginCssUrl, site.themesUrl, customCssUrl].map(linkTo).join('');
  return `${linkTo(site.client['present.css'])}<style>${site.accentCss}</style>${later}`;
}

function rootAttributes(document: Document, site: Site): string {
  const { canvasTheme, language } = document;
  return attributes({
    class: 'js reveal-full-page',
    ...languageAttributes(language),
    'data-theme': themeOf(document, site),
    'data-canvas': canvasTheme && JSON.stringify(canvasTheme),
  });
}

function withSheetsAsFiles(styles: string, site: Site, assets: Assets): string {
  return styles.replace(/<style>(.*?)<\/style>/gs, (whole, css: string) => {
    if (css.length <= longestInlineStyles) return whole;
    return linkTo(urlOf(site.project.base, assets.publishText('cover.css', css)));
  });
}

/** The frame is a window of 1280×720, in which the slide stands as reveal.js would put it. */
async function bodyOf(document: Document, cover: CoverSlide, site: Site): Promise<string> {
  const { canvasTheme, frontMatter } = document;
  const { width, height, margin } = canvasTheme ?? { width: 1280, height: 720, margin: 0 };
  const scale = (1 - margin) * Math.min(1280 / width, 720 / height);
  const size = `width:${width}px;height:${height}px`;
  const canvas = `${size};inset:50% auto auto 50%;transform:translate(-50%,-50%) scale(${scale})`;
  const variables = `--slide-width:${width}px;--slide-height:${height}px;--slide-scale:${scale}`;

  const tone = cover.colour && (await toneOf(cover.colour));
  const slide = tone ? cover.slide.replace(' class="present', `$& has-${tone}-background`) : cover.slide;
  const stage = attributes({ class: 'stage', style: site.logoUrl && `--logo:url(${site.logoUrl})` });
  const deck = attributes({ class: 'reveal deck ready', 'data-dialect': canvasTheme && frontMatter.dialect });
  return [
    `<body class="reveal-viewport" style="${variables}"><div${stage}><div${deck}>`,
    `<div class="backgrounds">${cover.backdrop}</div>`,
    `<div class="slides" style="${canvas}">${cover.styles}${slide}</div>`,
    '</div></div></body>',
  ].join('');
}

/** Whether a CSS colour is dark or light, as reveal.js judges it. A colour that sharp cannot read is neither. */
async function toneOf(colour: string): Promise<'dark' | 'light' | undefined> {
  const { default: sharp } = await import('sharp');
  try {
    const pixel = sharp({ create: { width: 1, height: 1, channels: 4, background: colour } });
    const [red = 0, green = 0, blue = 0, alpha] = await pixel.raw().toBuffer();
    if (!alpha) return undefined;
    return 0.299 * red + 0.587 * green + 0.114 * blue < 128 ? 'dark' : 'light';
  } catch {
    return undefined;
  }
}
