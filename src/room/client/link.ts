import { limits } from '../limits.ts';
import { page } from './page.ts';

interface Handlers<Heard> {
  hear(message: Heard): void;
  changed(isConnected: boolean): void;
  /** Gives the query of the address, for each new try. */
  query?(): URLSearchParams;
}

/** Milliseconds without a message, after which a connection counts as lost. */
const longestSilence = 2.5 * limits.beatInterval;
/** Milliseconds between tries. */
const pause = { first: 250, longest: 2000 };

/** A connection to the room that comes back by itself, after a restart of the server or a phone's sleep. */
export class Link<Heard, Said> {
  readonly #handlers: Handlers<Heard>;
  #socket: WebSocket | undefined;
  #heardAt = 0;
  #pause = pause.first;
  #retry: number | undefined;

  constructor(handlers: Handlers<Heard>) {
    this.#handlers = handlers;
    this.#connect();
    // A network that drops closes nothing, and a sleeping page runs no timer.
    const check = (): void => {
      if (this.#socket && Date.now() - this.#heardAt > longestSilence) this.#lose();
    };
    setInterval(check, 1000);
    document.addEventListener('visibilitychange', check);
    for (const event of ['offline', 'online', 'pagehide']) addEventListener(event, () => this.#lose());
  }

  get isConnected(): boolean {
    return this.#socket?.readyState === WebSocket.OPEN;
  }

  /** Without a connection the message is dropped. A slide must not turn a minute after the tap. */
  send(message: Said): void {
    if (this.isConnected) this.#socket?.send(JSON.stringify(message));
  }

  #connect(): void {
    const address = new URL(page.socket, location.href);
    address.protocol = location.protocol.replace('http', 'ws');
    address.search = this.#handlers.query?.().toString() ?? '';
    const socket = new WebSocket(address);
    this.#socket = socket;
    this.#heardAt = Date.now();
    socket.onopen = () => this.#handlers.changed(true);
    socket.onclose = () => this.#lose();
    socket.onmessage = ({ data }: MessageEvent<string>) => {
      this.#heardAt = Date.now();
      this.#pause = pause.first;
      this.#handlers.hear(JSON.parse(data) as Heard);
    };
  }

  #lose(): void {
    const socket = this.#socket;
    this.#socket = undefined;
    if (socket) Object.assign(socket, { onopen: null, onclose: null, onmessage: null }).close();
    this.#handlers.changed(false);
    // Chance keeps a thousand phones from all coming back in one moment.
    clearTimeout(this.#retry);
    this.#retry = window.setTimeout(() => this.#connect(), this.#pause * (0.5 + Math.random() / 2));
    this.#pause = Math.min(2 * this.#pause, pause.longest);
  }
}
