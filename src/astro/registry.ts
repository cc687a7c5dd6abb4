import type { Document, Route, Site } from '../site/model.ts';

/** What the route components get from the integration. */
export interface Provider {
  site(): Promise<Site>;
  /** Leaves out the routes on which the Astro project has pages of its own. */
  routes(): Promise<Route[]>;
  /** Takes an error of a document's JavaScript, and returns the text to show in the document's place. */
  failed(error: unknown, site: Site, document?: Document): string;
  /** In `dev`, the text of the errors to show over the page. */
  errors?(site: Site): string;
  /** In `dev`, takes each document that is shown. */
  shown?(document: Document): void;
  /** In `dev`, what to call with each new site, by the name of the collection that asks. */
  followers?: Map<string, (site: Site) => void>;
}

// Astro bundles the components apart from the integration but runs them in the same process. They meet here, so that
// no document has to pass through the bundler.
const key = Symbol.for('lectern.providers');

export const providers = ((globalThis as { [key]?: Map<string, Provider> })[key] ??= new Map<string, Provider>());
