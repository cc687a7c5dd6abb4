import type { Reference } from '../../model/document.ts';
import { isExternal } from '../../compile/references.ts';
import { Elsewhere } from '../../site/elsewhere.ts';
import type { Document, Site } from '../../site/model.ts';
import { Targets } from '../../site/targets.ts';
import { decode, splitUrl } from '../../site/urls.ts';

export interface Destination {
  file: string;
  /** Set if the file is a document of the site. */
  document?: Document;
  isPresentation?: boolean;
  /** Decoded, and without its `#`. */
  anchor: string;
}

/** Says where addresses lead, by the rules of the build. */
export class Destinations {
  private readonly targets: Targets;

  constructor(site: Site) {
    // Looking for a file records it, and the loaded site must stay as it is.
    const copy = { ...site, inputs: new Set<string>(), servedElsewhere: new Set<string>() };
    this.targets = new Targets(copy, new Set(), () => false, new Elsewhere(copy));
  }

  /** `file` holds the address. It is `from`, or a file that `from` includes. */
  of(url: string, file: string, from: Document, kind: Reference['kind'] = 'link'): Destination | undefined {
    if (isExternal(url)) return undefined;
    const { path, hash } = splitUrl(url);
    const anchor = decode(hash.slice(1));
    if (!path) return { file: from.file, document: from, anchor };

    const reference = { kind, url, location: { file, line: 1, column: 1 } };
    const target = this.targets.find(decode(path).replaceAll('\\', '/'), reference, from);
    if ('file' in target) return { file: target.file, anchor };
    if ('served' in target && target.source) return { file: target.source, anchor };
    if (!('route' in target) || !('document' in target.route)) return undefined;
    const document = target.route.document.original ?? target.route.document;
    return { file: document.file, document, isPresentation: target.route.kind === 'presentation', anchor };
  }
}
