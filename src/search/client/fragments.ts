// Loads the text of the sections that a search found.
import { placeOfSection, signature } from '../file-format.ts';

/** A section, as Pagefind has stored it. */
export interface Fragment {
  url: string;
  content: string;
  /** A field that does not apply is empty. */
  meta: Record<'title' | 'document' | 'authors' | 'slide' | 'code' | 'solutions' | 'preview', string>;
}

const files = new Map<string, Promise<Fragment[]>>();

async function fetchFragments(url: string): Promise<Fragment[]> {
  const blob = await (await fetch(url)).blob();
  let text = await blob.text();
  // Some hosts unzip the file on its way.
  if (!text.startsWith(signature))
    text = await new Response(blob.stream().pipeThrough(new DecompressionStream('gzip'))).text();
  const byKey = JSON.parse(text.slice(signature.length)) as Record<string, Fragment>;
  return Object.keys(byKey)
    .sort()
    .flatMap((key) => byKey[key] ?? []);
}

/** `folder` is the address of the section's index. */
export async function loadFragment(folder: string, id: string): Promise<Fragment> {
  const { file, place } = placeOfSection(id);
  const url = folder + file;
  const loading = files.get(url) ?? fetchFragments(url);
  files.set(url, loading);
  loading.catch(() => files.delete(url));
  const fragment = (await loading)[place];
  if (!fragment) throw new Error(`${url} does not contain the section ${id}.`);
  return fragment;
}
