declare module 'virtual:lectern/site' {
  type Component = (props: Record<string, unknown>) => unknown;

  /** The site's key among the providers. */
  export const id: string;
  /** The site's own components, by the name of the part that each replaces. */
  export const components: Partial<Record<import('../config/site.ts').ComponentName, Component>>;
  /** Loads the site's reveal.js plugins, if it has any. */
  export const RevealPlugins: Component | undefined;
}

declare module 'virtual:lectern/reveal-plugins' {
  const plugins: unknown[];
  export default plugins;
}

/** scripts/rehearsal-source.ts makes this. */
declare module 'virtual:lectern/rehearsal' {
  export const css: string;
  /** By language. */
  export const words: Record<string, object>;
}

/** These give reveal.js the parts that most decks do not need. scripts/reveal-source.ts makes them. */
declare module 'virtual:lectern/reveal-extras';
declare module 'virtual:lectern/reveal-print';
declare module 'virtual:lectern/reveal-animate';

declare module 'virtual:lectern/mdx-modules' {
  /** A module that Astro has wrapped, so that its styles load only on its own page. */
  interface MdxModule {
    getMod(): Promise<{ Content: (props: import('./mdx-module.ts').MdxModuleProps) => unknown }>;
    collectedLinks: string[];
    collectedStyles: (string | { content: string })[];
  }

  /** By their documents' routes. */
  export const mdxModules: Record<string, () => Promise<{ default: MdxModule }>>;
}
