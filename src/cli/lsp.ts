// A config, a plugin or a program that they start may write to standard output, where one stray byte breaks the
// protocol. So the server is a second process, whose output goes to standard error, and this one passes messages on.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { type Message, StreamMessageReader, StreamMessageWriter } from 'vscode-languageserver/node';
import { packageFile } from '../installation.ts';

export async function lsp({ baseline }: { baseline?: string }): Promise<void> {
  const baselineFile = baseline && (await import('../check/baseline.ts')).openBaseline(baseline, false)?.file;
  const server = fork(packageFile('lib/cli/lsp-process.js'), baselineFile ? [baselineFile] : [], {
    stdio: ['ignore', 2, 2, 'ipc'],
  });
  const toEditor = new StreamMessageWriter(process.stdout);
  const hangUp = (): void => {
    if (server.connected) server.disconnect();
  };

  let written = Promise.resolve();
  server.on('message', (message: Partial<Message> | null) => {
    // The site's own code can send here too.
    if (message?.jsonrpc) written = toEditor.write(message as Message).catch(hangUp);
  });
  const fromEditor = new StreamMessageReader(process.stdin);
  fromEditor.onError((error) => console.error(`Lectern could not read a message: ${error.message}`));
  fromEditor.listen((message) => server.send(message, () => undefined));
  // The reader passes on the last messages a moment after their end.
  process.stdin.on('end', () => setTimeout(hangUp, 100));

  const [status] = (await once(server, 'exit')) as [number | null];
  await written;
  process.exitCode = status ?? 1;
}
