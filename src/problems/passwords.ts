/**
 * Matches the `me:secret@` of `https://me:secret@example.org`, or a token that stands there alone. A password may have
 * a slash in it, but `example.org:8080/a@b` has none.
 */
const credentials = /(?<=:\/\/)(?:[^\s/]{1,2000}|[^\s/:]{1,200}:(?!\d+\/)\S{1,2000})@/g;

/** Text in which no address shows its user and password. */
export const hidePasswords = (text: string): string => text.replace(credentials, '***@');
