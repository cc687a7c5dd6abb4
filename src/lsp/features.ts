import type { StartFeature } from './feature.ts';

/** All that the server does. */
export const features: StartFeature[] = [];
