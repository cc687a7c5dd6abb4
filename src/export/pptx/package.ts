import JSZip from 'jszip';
import type { Slide } from './model.ts';
import { notesXml, type SlideContext, slideXml, textFor } from './slide.ts';
import { layouts, layoutXml, masterId, masterXml, notesMasterXml, printColours, themeXml } from './template.ts';
import { declaration, emu, escape, namespaces, part, Relationships, toUri } from './xml.ts';

export interface Presentation {
  title: string;
  authors: string[];
  lang: string;
  /** In pixels of a slide that is 720 high. */
  width: number;
  slides: Slide[];
  /** By the key of their picture. Equal files have equal names. */
  images: Map<number, { name: string; bytes: Buffer }>;
}

const office = 'application/vnd.openxmlformats-officedocument';
const packaging = 'application/vnd.openxmlformats-package';

/** Packs the parts of an Office Open XML presentation. */
export function pack({ title, authors, lang, width, slides, images }: Presentation): Promise<Buffer> {
  const zip = new JSZip();
  const types: string[] = [];
  const file = (path: string, content: string | Buffer): void =>
    void zip.file(path, content, {
      createFolders: false,
      compression: typeof content === 'string' ? 'DEFLATE' : 'STORE',
    });
  const add = (path: string, type: string, write: (related: Relationships) => string): void => {
    const related = new Relationships();
    file(path, write(related));
    if (!related.isEmpty) file(path.replace(/[^/]+$/, '_rels/$&.rels'), String(related));
    const name = type.includes('/') ? type : `${office}.${type === 'theme' ? type : `presentationml.${type}`}`;
    types.push(`<Override PartName="/${path}" ContentType="${name}+xml"/>`);
  };
  const contextFor = (related: Relationships): SlideContext => ({
    lang,
    image: ({ key }) => related.add('image', `../media/${images.get(key)!.name}`),
    link: (href) =>
      href.startsWith('#')
        ? `r:id="${related.add('slide', `slide${slides.findIndex(({ id }) => `#${id}` === href) + 1}.xml`)}" action="ppaction://hlinksldjump"`
        : `r:id="${related.add('hyperlink', toUri(href))}"`,
  });

  // Programs that tell a file's type by its first bytes expect this entry first.
  file('[Content_Types].xml', '');
  add('ppt/presentation.xml', 'presentation.main', (related) => {
    const master = related.add('slideMaster', 'slideMasters/slideMaster1.xml');
    const list = slides.map(
      (_, index) => `<p:sldId id="${256 + index}" r:id="${related.add('slide', `slides/slide${index + 1}.xml`)}"/>`,
    );
    related.add('theme', 'theme/theme1.xml');
    related.add('presProps', 'presProps.xml');
    const content = [
      `<p:sldMasterIdLst><p:sldMasterId id="${masterId}" r:id="${master}"/></p:sldMasterIdLst>`,
      `<p:notesMasterIdLst><p:notesMasterId r:id="${related.add('notesMaster', 'notesMasters/notesMaster1.xml')}"/></p:notesMasterIdLst>`,
      `<p:sldIdLst>${list.join('')}</p:sldIdLst>`,
      `<p:sldSz cx="${emu(width)}" cy="${emu(720)}"/><p:notesSz cx="${emu(720)}" cy="${emu(960)}"/>`,
    ];
    return part('p:presentation', content.join(''));
  });
  add('ppt/presProps.xml', 'presProps', () => part('p:presentationPr', ''));
  const { palette } = slides[0]!;
  add('ppt/theme/theme1.xml', 'theme', () => themeXml(palette));
  add('ppt/theme/theme2.xml', 'theme', () => themeXml({ ...palette, ...printColours }));
  add('ppt/slideMasters/slideMaster1.xml', 'slideMaster', (related) => {
    const ids = layouts.map((_, index) => related.add('slideLayout', `../slideLayouts/slideLayout${index + 1}.xml`));
    related.add('theme', '../theme/theme1.xml');
    return masterXml(ids, width);
  });
  for (const [index, layout] of layouts.entries())
    add(`ppt/slideLayouts/slideLayout${index + 1}.xml`, 'slideLayout', (related) => {
      related.add('slideMaster', '../slideMasters/slideMaster1.xml');
      return layoutXml(layout, width);
    });
  add('ppt/notesMasters/notesMaster1.xml', 'notesMaster', (related) => {
    related.add('theme', '../theme/theme2.xml');
    return notesMasterXml();
  });

  for (const [index, slide] of slides.entries()) {
    const [slidePath, notesPath] = [`slides/slide${index + 1}.xml`, `notesSlides/notesSlide${index + 1}.xml`];
    add(`ppt/${slidePath}`, 'slide', (related) => {
      const layout = textFor(slide, 'body') ? 1 : textFor(slide, 'title') ? 2 : 3;
      related.add('slideLayout', `../slideLayouts/slideLayout${layout}.xml`);
      if (slide.notes.length) related.add('notesSlide', `../${notesPath}`);
      return slideXml(slide, contextFor(related));
    });
    if (!slide.notes.length) continue;
    add(`ppt/${notesPath}`, 'notesSlide', (related) => {
      related.add('notesMaster', '../notesMasters/notesMaster1.xml');
      related.add('slide', `../${slidePath}`);
      return notesXml(slide, contextFor(related));
    });
  }
  for (const { name, bytes } of images.values()) file(`ppt/media/${name}`, bytes);

  add('docProps/core.xml', `${packaging}.core-properties`, () => {
    const facts = `<dc:title>${escape(title)}</dc:title><dc:creator>${escape(authors.join('; '))}</dc:creator><dc:language>${escape(lang)}</dc:language>`;
    return `${declaration}<cp:coreProperties xmlns:cp="${namespaces.package}/metadata/core-properties" xmlns:dc="http://purl.org/dc/elements/1.1/">${facts}</cp:coreProperties>`;
  });
  const root = new Relationships();
  root.add('officeDocument', 'ppt/presentation.xml');
  root.add(`${namespaces.package}/relationships/metadata/core-properties`, 'docProps/core.xml');
  file('_rels/.rels', String(root));
  const defaults = {
    rels: `${packaging}.relationships+xml`,
    xml: 'application/xml',
    png: 'image/png',
    jpeg: 'image/jpeg',
  };
  types.unshift(
    ...Object.entries(defaults).map(([name, type]) => `<Default Extension="${name}" ContentType="${type}"/>`),
  );
  file(
    '[Content_Types].xml',
    `${declaration}<Types xmlns="${namespaces.package}/content-types">${types.join('')}</Types>`,
  );
  return zip.generateAsync({ type: 'nodebuffer' });
}
