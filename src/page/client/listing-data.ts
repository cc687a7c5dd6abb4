import { type PackedPrograms, unpackProgram } from '../../model/packed-programs.ts';

type DataFile = Record<string, unknown>;

const files = new Map<string, Promise<DataFile>>();

/** Each file is fetched once. */
function fetchOnce(url: string): Promise<DataFile> {
  const file = files.get(url) ?? fetch(url).then((response) => response.json() as Promise<DataFile>);
  files.set(url, file);
  file.catch(() => files.delete(url));
  return file;
}

/** What an attribute such as `data-types="/types.json#3"` points at. */
export async function listingData<T>(address: string): Promise<T> {
  const [url = '', key = ''] = address.split('#');
  return (await fetchOnce(url))[key] as T;
}

/** The text that `data-program` points at. */
export async function programAt(address: string): Promise<string> {
  const [url = '', key = ''] = address.split('#');
  return unpackProgram((await fetchOnce(url)) as PackedPrograms, key);
}
