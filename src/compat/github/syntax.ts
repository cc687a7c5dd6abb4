import { emoji } from '../shared/syntax/inline.ts';
import type { DocsTool } from '../shared/docs/tool.ts';

export const github: DocsTool = { repairs: [emoji] };
