// Every command loads this file, so it holds only what recognises a tool. The rest loads when a project needs it.
import type { Adapter } from '../build/adapter.ts';
import { documents } from './documents.ts';
import { sites } from './sites.ts';

export const compat: Adapter = { documents, sites };
