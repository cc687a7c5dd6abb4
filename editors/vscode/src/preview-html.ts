import { randomUUID } from 'node:crypto';

/** What the preview is told to show: an address, or else a text. */
export type PreviewMessage = { address: string } | { text: string };

/** The page of the preview. It is a frame, or a text in its place. It posts a message when it is ready for one. */
export function previewHtml(): string {
  const nonce = randomUUID();
  // Under remote development the editor chooses the frame's address.
  const policy = `default-src 'none'; frame-src http: https:; style-src 'nonce-${nonce}'; script-src 'nonce-${nonce}'`;
  return `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${policy}">
    <style nonce="${nonce}">
      iframe { position: fixed; inset: 0; width: 100%; height: 100%; border: 0; }
      p { margin-block: 1.5em; white-space: pre-wrap; }
    </style>
  </head>
  <body>
    <p role="status">Starting the preview…</p>
    <iframe title="Preview" allow="clipboard-write; fullscreen" hidden></iframe>
    <script nonce="${nonce}">
      const [frame, status] = [document.querySelector('iframe'), document.querySelector('p')];
      addEventListener('message', ({ origin, data }) => {
        // The page in the frame may post messages too.
        if (origin !== location.origin || !(data?.address || data?.text)) return;
        status.textContent = data.text ?? '';
        frame.hidden = !data.address;
        if (data.address) frame.src = data.address;
      });
      acquireVsCodeApi().postMessage('ready');
    </script>
  </body>
</html>`;
}
