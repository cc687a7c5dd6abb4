import { lookup } from 'mrmime';
import { messageOf } from '../problems/problem.ts';

export interface Resource {
  bytes: Buffer;
  type: string;
}

const patience = 20_000;

/** The one way by which an export reaches other servers. It loads images, each once, and nothing else. */
export class Remote {
  /** Why each address was left out. */
  readonly missing = new Map<string, string>();
  private readonly images = new Map<string, Promise<Resource | undefined>>();
  private readonly offline: boolean;

  constructor(offline = false) {
    this.offline = offline;
  }

  image(url: string): Promise<Resource | undefined> {
    if (!this.images.has(url))
      this.images.set(
        url,
        this.download(url).catch((error: Error) => void this.missing.set(url, messageOf(error.cause ?? error))),
      );
    return this.images.get(url)!;
  }

  refuse(url: string): void {
    this.missing.set(url, 'only images are loaded from other servers');
  }

  private async download(url: string): Promise<Resource> {
    if (this.offline) throw new Error('--offline loads nothing');
    const response = await fetch(url, { headers: { accept: 'image/*' }, signal: AbortSignal.timeout(patience) });
    if (!response.ok) throw new Error(`the server answered ${response.status}`);
    const said = response.headers.get('content-type')?.split(';')[0]!.trim() ?? '';
    if (said === 'text/html') throw new Error('it is a web page, not an image');
    const type = /^image\/[\w.+-]+$/.test(said) ? said : (lookup(new URL(url).pathname) ?? 'image/png');
    return { bytes: Buffer.from(await response.arrayBuffer()), type };
  }
}
