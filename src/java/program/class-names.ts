// Full names, such as `java.util.List`.

export const simpleName = (name: string): string => name.slice(name.lastIndexOf('.') + 1);
export const packageName = (name: string): string => name.slice(0, Math.max(0, name.lastIndexOf('.')));

/** The `*` import that offers a class: `java.util.*` for `java.util.List`. */
export const wildcardFor = (name: string): string => name.replace(/[^.]+$/, '*');

/** The name in an entry of `java.imports`, which may also have the keyword and a semicolon. */
export const nameInImport = (entry: string): string => entry.replace(/^\s*import\s+|[\s;]+$/g, '');
