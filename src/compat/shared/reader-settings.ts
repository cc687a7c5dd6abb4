/** What the plan of a site hands to the reader of each document, as `readerSettings`. It has to be plain JSON. */
export interface ReaderSettings {
  /** The name of the tool in whose config the site was found, such as `Docusaurus`. */
  tool?: string;
}
