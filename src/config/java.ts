/** Defaults for Java snippets. Front matter adds to the site's lists and replaces the rest. */
export interface JavaSettings {
  /** The language and API level, as in `javac --release`. The default is the JDK's own. */
  release?: number;
  /** Imports that every snippet gets, such as `java.util.regex.*` or `static java.lang.Math.*`. */
  imports: string[];
  /** Folders of shared classes. Absolute once the config is resolved. */
  sources: string[];
  /** Maven coordinates, or paths of jars and folders, which may hold `*`. Absolute once the config is resolved. */
  libraries: string[];
  /** Where to get a library that no local repository has: a repository's URL, or `maven` to leave it to Maven. */
  repository?: string;
  /** The folder of a Maven or Gradle project, whose classes, test dependencies and release the snippets get. */
  project?: string;
  /** Allows fragments: missing imports, `...`, and names that the text takes as given. */
  lenient?: boolean;
  /** Turns on the JDK's preview features. */
  preview?: boolean;
  /** Verifies `expression; // ==> value` comments. */
  results?: boolean;
  /** Shows readers the type of each name, for which a build runs javac. */
  types?: boolean;
  /** Lets readers edit and run the runnable snippets, wherever a runner is at hand. */
  live?: boolean;
  /** Publishes a Java engine that runs live code in the reader's browser. Only the site's config can set it. */
  playground?: boolean;
}

/** Matches a value of `repository`. */
export const repositoryPattern = /^(?:maven|https?:\/\/\S+)$/;
