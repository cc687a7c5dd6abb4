// Vitest ends its workers without an exit event.
import { afterAll } from 'vitest';
import { removeTemporaries } from './helpers.ts';

afterAll(removeTemporaries);
