import { emoji } from '../shared/inline.ts';
import type { DocsTool } from './tool.ts';

export const github: DocsTool = { repairs: [emoji] };
