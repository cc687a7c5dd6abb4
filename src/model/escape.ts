const entities: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

export const escapeText = (text: string): string => text.replace(/[&<>]/g, (mark) => entities[mark]!);

export const escapeAttribute = (text: string): string => text.replace(/[&<>"]/g, (mark) => entities[mark]!);
