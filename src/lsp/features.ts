import { diagnostics } from './diagnostics.ts';
import type { StartFeature } from './feature.ts';
import { javaNames } from './java/names.ts';
import { runOutput } from './java/run-output.ts';

/** All that the server does. */
export const features: StartFeature[] = [diagnostics, javaNames, runOutput];
