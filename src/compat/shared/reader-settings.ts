/** What the plan of a site hands to the reader of each document, as `readerSettings`. It has to be plain JSON. */
export interface ReaderSettings {
  /** The name of the tool in whose config the site was found, such as `Docusaurus`. */
  tool?: string;
  /**
   * Set if the site has a config of Lectern's own, and the other tools' configs beside it are no longer in use. They are
   * then no sign of a document's syntax, and its mistakes are not forgiven.
   */
  isLeftover?: boolean;
  autoImports?: AutoImport[];
}

/** A name that the site's MDX may use without importing it. */
export interface AutoImport {
  name: string;
  /** What stands between `import` and `from`. */
  clause: string;
  /** A package, an alias or the full path of a file. */
  from: string;
}
