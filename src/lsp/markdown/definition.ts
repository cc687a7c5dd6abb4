import { localFileOf } from '../../compile/resolve-import.ts';
import { isFile } from '../../files/paths.ts';
import { ProjectFiles } from '../../input/project-files.ts';
import type { Term } from '../../model/term.ts';
import { importsOf } from '../../parse/mdx/imports.ts';
import type { Location } from '../../problems/problem.ts';
import { idOfAnchor, slideOfAnchor } from '../../site/anchors.ts';
import { documentExtension } from '../../site/urls.ts';
import type { StartFeature } from '../feature.ts';
import { rangeAt } from '../positions.ts';
import { type Cursor, cursorAt } from './cursor.ts';
import { Destinations } from './destinations.ts';
import { readNamedFile, takesText } from './file-values.ts';
import { labelAt, linksIn } from './links.ts';
import { bodyOf, touches } from './source.ts';

/** Follows links, `file=` and imports. */
export const markdownDefinition: StartFeature = ({ workspace }) => ({
  define(at, position) {
    const cursor = cursorAt(at, position);
    const place = cursor && placeMeant(cursor);
    return place && [{ uri: workspace.files.uriOf(place.file), range: rangeAt(place) }];
  },
});

const startOf = (file: string): Location => ({ file, line: 1, column: 1 });

function placeMeant(cursor: Cursor): Location | undefined {
  const { spot, line, source, offset, file } = cursor;
  if (spot?.kind === 'value') return followValue(line.slice(spot.start, spot.end), spot.term, cursor);
  // Of an image inside a link, the image comes first.
  const link = linksIn(source).find(({ whole }) => touches(whole, offset));
  if (link) return followAddress(link.url, link.isImage, file, cursor);
  return followImport(cursor) ?? followReference(cursor);
}

function followValue(written: string, term: Term, cursor: Cursor): Location | undefined {
  if (term.takes === 'image') return followAddress(written, true, cursor.file, cursor);
  const named = takesText(term) ? readNamedFile(written, term, cursor) : undefined;
  if (!named) return undefined;
  const [first] = named.target.choose(named.lines, named.regions);
  return first?.location ?? startOf(named.target.file);
}

/** A dead anchor leads to the start of its document. */
function followAddress(url: string, isImage: boolean, file: string, cursor: Cursor): Location | undefined {
  const { site } = cursor;
  const destination = url && new Destinations(site).of(url, file, cursor.document, isImage ? 'image' : 'link');
  if (!destination || !isFile(destination.file)) return undefined;
  const { document, anchor, isPresentation } = destination;
  if (!document || !anchor) return startOf(destination.file);
  const numbered = isPresentation ? slideOfAnchor(anchor, document) : undefined;
  const id = numbered?.id ?? idOfAnchor(anchor, document, site);
  const found = [...document.landmarks, ...document.slides].find((each) => id && each.id === id);
  return found?.location ?? startOf(destination.file);
}

/** The definition of a reference link may stand in any file of the document. */
function followReference(cursor: Cursor): Location | undefined {
  const { source, offset, document } = cursor;
  const label = labelAt(source, offset);
  if (!label) return undefined;
  const included = document.filesRead.filter((file) => documentExtension.test(file));
  for (const file of new Set([cursor.file, ...included])) {
    const body = bodyOf(file, document);
    const definition = linksIn(body).find((link) => link.label === label);
    if (definition)
      return followAddress(definition.url, false, cursor.file, cursor) ?? body.locate(definition.whole.start);
  }
  return undefined;
}

/** From an `import` statement, or from a tag that it gives its name to. */
function followImport({ source, offset, file, site }: Cursor): Location | undefined {
  const tag = source.find(/<\/?([A-Z][\w$]*)/g).find((each) => touches(each, offset))?.groups[1];
  const statement = importsOf(source).find((each) => touches(each, offset) || each.names.has(tag ?? ''));
  if (!statement) return undefined;
  const files = new ProjectFiles(site.project.projectRoot);
  const found = localFileOf(statement.from, file, files);
  return found && isFile(found) && !files.escapes(found) ? startOf(found) : undefined;
}
