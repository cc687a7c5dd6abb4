/** The code that runs on first use. offline.ts fetches it ahead, so importing a part must have no effect. */
export const parts = {
  ink: (): Promise<typeof import('./ink.ts')> => import('./ink.ts'),
  search: (): Promise<typeof import('./search.ts')> => import('./search.ts'),
  speaker: (): Promise<typeof import('./speaker/window.ts')> => import('./speaker/window.ts'),
  thumbnail: (): Promise<typeof import('./thumbnail.ts')> => import('./thumbnail.ts'),
};
