import type { WebSocket } from 'ws';
import type { z } from 'zod';
import { limits } from './limits.ts';
import type { Seat, ToPhone } from './messages.ts';
import { readMessage } from './read-message.ts';

/**
 * The phones of one kind. A phone that floods, stalls or talks nonsense is dropped, so that it costs the others
 * nothing. An honest one connects again by itself, and gets the whole state.
 */
export class Crowd {
  readonly #seat: Seat;
  readonly #phones = new Set<WebSocket>();
  /** The number of pings that each phone has not answered. */
  readonly #silences = new WeakMap<WebSocket, number>();

  constructor(seat: Seat) {
    this.#seat = seat;
  }

  get size(): number {
    return this.#phones.size;
  }

  get isFull(): boolean {
    return this.size >= limits.connections[this.#seat];
  }

  add<Message>(phone: WebSocket, shape: z.ZodType<Message>, receive: (message: Message) => void): void {
    const isWithinRate = rateLimit(limits.messagesPerSecond[this.#seat]);
    const count = (): void => {
      if (!isWithinRate()) this.#drop(phone);
    };
    this.#phones.add(phone);
    phone.on('close', () => this.#phones.delete(phone));
    phone.on('error', () => this.#drop(phone));
    phone.on('ping', count);
    phone.on('pong', () => {
      count();
      this.#silences.delete(phone);
    });
    phone.on('message', (data) => {
      count();
      // What a dropped phone had already sent still arrives.
      if (!this.#phones.has(phone)) return;
      const message = readMessage(shape, data);
      if (message) receive(message);
      else this.#drop(phone);
    });
  }

  /** Sends to all of them, or only to some. */
  send(message: ToPhone, phones: Iterable<WebSocket> = this.#phones): void {
    const bytes = Buffer.from(JSON.stringify(message));
    for (const phone of phones) {
      if (phone.bufferedAmount > limits.unsentBytes) this.#drop(phone);
      else phone.send(bytes, { binary: false });
    }
  }

  /** Tells the phones that the server is there, and drops those that have gone without a word. */
  beat(): void {
    for (const phone of this.#phones) {
      const silence = (this.#silences.get(phone) ?? 0) + 1;
      this.#silences.set(phone, silence);
      if (silence > 6) this.#drop(phone);
      else phone.ping();
    }
    this.send({ type: 'beat', now: Date.now() });
  }

  #drop(phone: WebSocket): void {
    this.#phones.delete(phone);
    phone.terminate();
  }
}

/** Gives a function that counts an event, and tells whether it is allowed. Two seconds' worth may come at once. */
function rateLimit(perSecond: number): () => boolean {
  const most = 2 * perSecond;
  let allowance = most;
  let lastTime = performance.now();
  return () => {
    const now = performance.now();
    allowance = Math.min(most, allowance + ((now - lastTime) * perSecond) / 1000) - 1;
    lastTime = now;
    return allowance >= 0;
  };
}
