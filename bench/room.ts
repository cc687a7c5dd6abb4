// Times how long 1,000 followers wait for a change, in a room and under a bare broadcast, and counts their votes.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { connectPhone, Peer, Stage, startRoom } from '../scripts/room-client.ts';
import type { Polls, ToPhone } from '../src/room/messages.ts';

const followerCount = 1000;
const changes = 50;
/** The first changes warm up both servers, and are not counted. */
const warmUp = 5;

const talk = '# Tea\n\n---\n\n## Which is green?\n\n:::quiz\n- [ ] Assam\n- [x] Sencha\n:::\n';

export interface RoomFigures {
  /** The milliseconds that the slowest hundredth of all deliveries exceed. */
  room: number;
  bare: number;
  missedChanges: number;
  lostVotes: number;
}

/** Followers, and how long each change took to reach each of them. */
class Audience {
  readonly phones: Peer<ToPhone>[] = [];
  readonly waits: number[] = [];
  missed = 0;
  #change = { index: -1, sentAt: 0, arrivals: 0 };

  async join(address: string): Promise<void> {
    while (this.phones.length < followerCount)
      this.phones.push(...(await Promise.all(Array.from({ length: 50 }, () => connectPhone(address)))));
    for (const phone of this.phones) phone.socket.on('message', () => this.#hear(phone.heard.pop()));
  }

  /** Makes a change, and waits until all have it. */
  async time(index: number, send: () => void): Promise<void> {
    this.#change = { index, sentAt: performance.now(), arrivals: 0 };
    send();
    await waitUntil(() => this.#change.arrivals === followerCount);
    this.missed += followerCount - this.#change.arrivals;
  }

  get slowestHundredth(): number {
    return this.waits.toSorted((a, b) => a - b)[Math.floor(0.99 * this.waits.length)] ?? Infinity;
  }

  #hear(message: ToPhone | undefined): void {
    const change = this.#change;
    if (message?.type !== 'update' || message.entries.place?.value?.index !== change.index) return;
    change.arrivals++;
    if (change.index >= warmUp) this.waits.push(performance.now() - change.sentAt);
  }
}

/** Gives up after ten seconds. */
async function waitUntil(isDone: () => boolean): Promise<void> {
  const end = performance.now() + 10_000;
  while (!isDone() && performance.now() < end) await sleep(20);
}

/** All vote at once, and each then changes their mind. Returns how many last votes the stage does not show. */
async function countLostVotes(stage: Stage, phones: Peer<ToPhone>[], page: string): Promise<number> {
  const [, quiz = ''] = /data-quiz="(\w+)"/.exec(page) ?? [];
  const options = Array.from(page.matchAll(/data-option="(\w+)"/g), ([, option = '']) => option);
  const poll = (): Polls['polls'][string] | undefined =>
    stage.heard.findLast((message) => message.type === 'polls')?.polls[quiz];
  stage.show({}, { [quiz]: 'bars' });
  await waitUntil(() => poll()?.phase === 'bars');
  for (const option of options)
    for (const [index, phone] of phones.entries())
      phone.send({ type: 'vote', voter: String(index).padStart(24, '0'), round: 0, quiz, option });
  const lost = (): number => followerCount - (poll()?.counts?.[options.at(-1) ?? ''] ?? 0);
  await waitUntil(() => lost() === 0);
  return lost();
}

export async function benchRoom(): Promise<RoomFigures> {
  const root = mkdtempSync(join(tmpdir(), 'lectern-bench-'));
  writeFileSync(join(root, 'tea.md'), talk);
  const room = await startRoom(['serve'], root, { ...process.env, LECTERN_CACHE: join(root, '.cache') });
  const bareServer = fork(join(import.meta.dirname, 'bare-broadcast.ts'));
  try {
    const [port] = (await once(bareServer, 'message')) as [number];
    const bareAddress = `ws://127.0.0.1:${port}/`;
    const sender = await new Peer(bareAddress).opened();
    const stage = await new Stage(room.site, '/tea/present/').opened();
    stage.show({});
    const [inRoom, underBare] = [new Audience(), new Audience()];
    await inRoom.join(room.audience);
    await underBare.join(bareAddress);

    // They take turns, so that a change in the machine's load hits them alike.
    for (let index = 0; index < warmUp + changes; index++) {
      const place = { id: 'tea', index, step: -1 };
      const entries = { place: { value: place, at: Date.now(), by: 'stage' } };
      await inRoom.time(index, () => stage.show({ place }));
      await underBare.time(index, () => sender.send({ type: 'update', entries }));
    }
    const page = await (await fetch(room.audience)).text();
    const lostVotes = await countLostVotes(stage, inRoom.phones, page);
    return { room: inRoom.slowestHundredth, bare: underBare.slowestHundredth, missedChanges: inRoom.missed, lostVotes };
  } finally {
    bareServer.kill();
    await room.stop();
    rmSync(root, { recursive: true, force: true });
  }
}
