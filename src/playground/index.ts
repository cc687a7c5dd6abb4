import type { PublishPlayground } from '../build/java-aids.ts';

/** Only a site that has a playground loads the code that makes one. */
export const publishPlayground: PublishPlayground = async (documents, project, assets) => {
  const { publish } = await import('./publish.ts');
  return publish(documents, project, assets);
};
