const files = new Map<string, Promise<Record<string, unknown>>>();

/** What an attribute such as `data-types="/types.json#3"` points at. Each file is fetched once. */
export async function listingData<T>(address: string): Promise<T> {
  const [url = '', key = ''] = address.split('#');
  const file = files.get(url) ?? fetch(url).then((response) => response.json() as Promise<Record<string, unknown>>);
  files.set(url, file);
  file.catch(() => files.delete(url));
  return (await file)[key] as T;
}
