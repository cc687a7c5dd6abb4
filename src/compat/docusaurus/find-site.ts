import { join } from 'node:path';
import type { Context } from '../../parse/context.ts';
import { originOf } from '../shared/origin.ts';

export function isDocusaurusSite(context: Context): boolean {
  const { plannedTool } = originOf(context);
  if (plannedTool) return plannedTool === 'Docusaurus';
  const { files, contentRoot } = context;
  return ['.', '..', '../..'].some((folder) =>
    ['js', 'ts', 'mjs'].some((type) => files.exists(join(contentRoot, folder, `docusaurus.config.${type}`))),
  );
}
