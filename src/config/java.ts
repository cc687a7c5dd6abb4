/** Defaults for Java snippets. Front matter adds to the site's lists and replaces the rest. */
export interface JavaSettings {
  /** The language and API level, as in `javac --release`. The default is the JDK's own. */
  release?: number;
  /** Imports that every snippet gets, such as `java.util.regex.*` or `static java.lang.Math.*`. */
  imports: string[];
  /** Folders of shared classes. Absolute once the config is resolved. */
  sources: string[];
  /** Jar paths (absolute once the config is resolved) or Maven coordinates. */
  libraries: string[];
  /** The Maven repository to download from when no local one has a library. */
  repository?: string;
}
