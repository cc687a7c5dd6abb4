import { once } from 'node:events';
import { createServer, get } from 'node:http';
import type { AddressInfo } from 'node:net';
import { expect, onTestFinished, test } from 'vitest';
import { showingPlugin } from './dev-requests.ts';

test('a page that another site has opened counts only when the author enters its address', async () => {
  const httpServer = createServer((_, response) => response.end());
  onTestFinished(() => httpServer.close().closeAllConnections());
  const opened: string[] = [];
  const { configureServer } = showingPlugin('/', { site: () => undefined, opened: (path) => opened.push(path) });
  (configureServer as (server: object) => void)({ httpServer });
  await once(httpServer.listen(0, '127.0.0.1'), 'listening');
  const { port } = httpServer.address() as AddressInfo;
  const click = async (path: string, site: string): Promise<void> => {
    const headers = { 'sec-fetch-site': site, 'sec-fetch-dest': 'document', 'sec-fetch-user': '?1' };
    const [response] = await once(get({ host: '127.0.0.1', port, path, headers }), 'response');
    await once(response.resume(), 'end');
  };

  await click('/a/', 'cross-site');
  await click('/a/', 'same-origin');
  await click('/b/', 'same-origin');
  expect(opened).toEqual(['/b/']);
  await click('/a/', 'none');
  expect(opened).toEqual(['/b/', '/a/']);
});
