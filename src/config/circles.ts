/** The keys that lead from a value to a part of it that holds itself, if it has one. */
export function keysOfCircle(value: unknown, ancestors: unknown[] = []): string[] | undefined {
  if (typeof value !== 'object' || value === null) return undefined;
  if (ancestors.includes(value)) return [];
  for (const [key, part] of Object.entries(value)) {
    const keys = keysOfCircle(part, [...ancestors, value]);
    if (keys) return [key, ...keys];
  }
  return undefined;
}
