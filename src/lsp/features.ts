import { diagnostics } from './diagnostics.ts';
import type { StartFeature } from './feature.ts';
import { javaNames } from './java/names.ts';
import { runOutput } from './java/run-output.ts';
import { markdownCompletion } from './markdown/completion.ts';
import { markdownDefinition } from './markdown/definition.ts';
import { markdownHover } from './markdown/hover.ts';
import { outline } from './markdown/outline.ts';
import { rename } from './markdown/rename.ts';

/** All that the server does. */
export const features: StartFeature[] = [
  diagnostics,
  markdownCompletion,
  markdownHover,
  markdownDefinition,
  outline,
  rename,
  javaNames,
  runOutput,
];
