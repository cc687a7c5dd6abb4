import type { Problem } from '../problems/problem.ts';
import type { Document, Route, Site } from '../site/model.ts';

/** A page that `dev` has rendered. */
export interface RenderedPage {
  site: Site;
  /** The route that was asked for. */
  path: string;
  html: string;
  /** What went wrong in its document's JavaScript. */
  failures: Problem[];
}

export interface FinishedPage {
  html: string;
  /** Whether it is an earlier version, as the document is broken. */
  isHeld: boolean;
}

/** What the route components get from the integration. */
export interface Provider {
  site(): Promise<Site>;
  /** Leaves out the routes on which the Astro project has pages of its own. */
  routes(): Promise<Route[]>;
  /** Takes an error of a document's JavaScript, and returns it as a problem at the author's line. */
  failed(error: unknown, site: Site, document?: Document): Problem;
  /** In `dev`, gives the page to send, with its problems shown over it. */
  finish?(page: RenderedPage): FinishedPage;
  /** In `dev`, takes each document that is shown. */
  shown?(document: Document): void;
  /** In `dev`, whether a document's pages show the findings of `check`. */
  isChecked?(document: Document): boolean;
  /** In `dev`, what to call with each new site, by the name of the collection that asks. */
  followers?: Map<string, (site: Site) => void>;
}

// Astro bundles the components apart from the integration but runs them in the same process. They meet here, so that
// no document has to pass through the bundler.
const key = Symbol.for('lectern.providers');

export const providers = ((globalThis as { [key]?: Map<string, Provider> })[key] ??= new Map<string, Provider>());

type Finishers = WeakMap<object, (html: string) => FinishedPage>;
const finishersKey = Symbol.for('lectern.finishers');

/** What `dev` does with the HTML of a request, by that request's `locals`. */
export const finishers = ((globalThis as { [finishersKey]?: Finishers })[finishersKey] ??= new WeakMap());
