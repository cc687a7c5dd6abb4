// Runs a script of the engine. Each run starts a worker that reads the whole class library, so the page hands over the
// files that it has downloaded. A reader then downloads them once, however the host lets them be cached.

export interface WorkerStart {
  script: string;
  /** By their whole addresses. */
  files: Map<string, Blob>;
}

self.onmessage = ({ data }: MessageEvent<WorkerStart>) => {
  // Only an error that is thrown outside a promise reaches the page.
  start(data).catch(reportError);
};

async function start({ script, files }: WorkerStart): Promise<void> {
  const fetchFromHost = fetch.bind(self);
  self.fetch = (input, options) => {
    const address = new URL(input instanceof Request ? input.url : input, location.href);
    const file = files.get(decodeURI(address.href));
    if (!file) return fetchFromHost(input, options);
    return Promise.resolve(new Response(file, { headers: { 'content-length': String(file.size) } }));
  };

  const early: unknown[] = [];
  self.onmessage = ({ data }) => early.push(data);
  await import(script);
  for (const data of early) dispatchEvent(new MessageEvent('message', { data }));
}
