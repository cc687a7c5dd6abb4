const ink = () => import('./ink.ts');
const search = () => import('./search.ts');
const speaker = () => import('./speaker/window.ts');
const thumbnail = () => import('./thumbnail.ts');

/** The code that runs on first use. offline.ts fetches it ahead, so importing a part must have no effect. */
export const parts = { ink, search, speaker, thumbnail };
