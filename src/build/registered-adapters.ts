// The only place where the core names src/compat. Delete that folder and the two lines that name it, and the rest works.
import { compat } from '../compat/index.ts';
import type { Adapter } from './adapter.ts';

export const registered: Adapter[] = [];

registered.push(compat);
