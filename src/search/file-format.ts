// What the build and the browser agree on about the files of an index.

/** Each of Pagefind's files starts with this, once it is unzipped. */
export const signature = 'pagefind_dcd';

/** The file that lists the sections of a run of words. */
export const chunkFile = (name: string): string => `index/${name}.pf_index`;

/** The file with the text of a few sections. */
export const fragmentFile = (name: string): string => `fragment/${name}.pf_fragment`;

/**
 * A section's id says where its text is: in which file, and at which place among that file's sorted keys. Every search
 * loads all ids, and these compress far better than Pagefind's own, which are hashes.
 */
export const sectionId = (name: string, place: number): string => `${name}.${place}`;

export function placeOfSection(id: string): { file: string; place: number } {
  const [name = '', place] = id.split('.');
  return { file: fragmentFile(name), place: Number(place) };
}
