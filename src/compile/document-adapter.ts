/** Reads documents that are written in another syntax than Lectern's own. */
export interface DocumentAdapter {
  /** The names that it adds to the choices of `--dialect`. `lectern` is always one of those. */
  dialects: string[];
}
