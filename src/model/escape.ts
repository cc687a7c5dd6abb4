const entities: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

export const escapeText = (text: string): string =>
  /[&<>]/.test(text) ? text.replace(/[&<>]/g, (mark) => entities[mark]!) : text;

export const escapeAttribute = (text: string): string => text.replace(/[&<>"]/g, (mark) => entities[mark]!);

/** A value as JSON that is safe inside a `<script>`. */
export const jsonForScript = (value: unknown): string => JSON.stringify(value).replaceAll('<', '\\u003c');
