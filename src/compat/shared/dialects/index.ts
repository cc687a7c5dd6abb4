import type { Dialect } from './dialect.ts';
import { marp } from '../../marp/index.ts';
import { mkdocs } from '../../mkdocs/index.ts';
import { quarto } from '../../quarto/index.ts';
import { reveal } from '../../reveal/index.ts';
import { slidev } from '../../slidev/index.ts';

/** Of two whose signs are equally strong, the first is chosen. */
export const dialects: Dialect[] = [slidev, marp, reveal, mkdocs, quarto];

export function dialectNamed(name: string | undefined): Dialect | undefined {
  const typed = name?.toLowerCase() ?? '';
  return dialects.find((dialect) => dialect.name === typed || dialect.aliases?.includes(typed));
}
