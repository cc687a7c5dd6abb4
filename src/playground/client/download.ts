import type { Setup } from '../model.ts';

export async function fetchOrFail(address: string): Promise<Response> {
  const response = await fetch(address);
  if (!response.ok) throw new Error(`${address} could not be loaded (status ${response.status}).`);
  return response;
}

/** Downloads the engine's files, and tells how many bytes it has. The result holds each by its whole address. */
export async function download(
  { engine, downloads }: Setup,
  progress: (loaded: number) => void,
): Promise<Map<string, Blob>> {
  let loaded = 0;
  const count = (piece: Uint8Array, next: TransformStreamDefaultController): void => {
    loaded += piece.length;
    progress(loaded);
    next.enqueue(piece);
  };
  const files = Object.keys(downloads).map(async (path): Promise<[string, Blob]> => {
    const address = new URL(engine + path, location.href).href;
    const { body } = await fetchOrFail(address);
    const counted = body?.pipeThrough(new TransformStream({ transform: count }));
    // A browser compiles WebAssembly only with this type, which not every host knows.
    const type = path.endsWith('.wasm') ? 'application/wasm' : 'application/octet-stream';
    return [decodeURI(address), await new Response(counted, { headers: { 'content-type': type } }).blob()];
  });
  return new Map(await Promise.all(files));
}
