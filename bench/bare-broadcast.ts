// The least that `ws` can do: it passes each message on to all other clients. The room is measured against it.
import type { AddressInfo } from 'node:net';
import { WebSocketServer } from 'ws';

const server = new WebSocketServer({ host: '127.0.0.1', port: 0 });
server.on('listening', () => process.send?.((server.address() as AddressInfo).port));
server.on('connection', (sender) => {
  sender.on('message', (data: Buffer) => {
    for (const client of server.clients) if (client !== sender) client.send(data, { binary: false });
  });
});
process.on('disconnect', () => process.exit());
