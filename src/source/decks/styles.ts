import type { Origin } from '../../input/lines.ts';
import type { Reading } from '../../input/importer.ts';
import { textValue } from '../../input/yaml-block.ts';

export function warnOfTheme(name: string, at: Origin, reading: Reading): void {
  reading.notCarried(at, `The theme "${name}"`, "The slides use Lectern's theme. Add a <style> block to change it.");
}

/** The reveal.js transition that comes nearest to another tool's. */
export function knownTransition(value: unknown): string | undefined {
  const name = textValue(value);
  if (!name) return undefined;
  return (
    /^(none|fade|slide|convex|concave|zoom)/.exec(name)?.[1] ??
    (/^(push|cover|wipe|swipe)/.test(name) ? 'slide' : 'fade')
  );
}

/** A background as `::slide` takes it, from CSS's way of writing one. */
export function backgroundOf(value: unknown): string | undefined {
  const css = textValue(value);
  if (!css || css === 'none') return undefined;
  return /url\(\s*["']?([^"')]+)/.exec(css)?.[1] ?? css;
}
