/** The code that runs on first use. offline.ts fetches it ahead, so importing a part must have no effect. */
export const parts = {
  ink: () => import('./ink.ts'),
  search: () => import('./search.ts'),
  speaker: () => import('./speaker/window.ts'),
  thumbnail: () => import('./thumbnail.ts'),
};
