// A room, as `serve` and `dev` use it. Phones reach its listener. The stage reaches it through the site's own server,
// with the key, so nothing that a phone sends can pass for the stage's.
import { once } from 'node:events';
import type { IncomingMessage, Server, ServerResponse } from 'node:http';
import { type AddressInfo, createServer } from 'node:net';
import type { Duplex } from 'node:stream';
import { WebSocketServer } from 'ws';
import { beforeEndOfBody } from '../dev/live-pages.ts';
import { send } from '../dev/send.ts';
import { qrPathOf } from '../diagrams/qr-code.ts';
import { isFromOtherOrigin, isToOwnAddress, Key } from '../endpoint/guard.ts';
import { wordsFor } from '../i18n/words.ts';
import { messageOf, UsageError } from '../problems/problem.ts';
import { wordsOf } from '../site/language.ts';
import type { Site } from '../site/model.ts';
import { urlOf } from '../site/urls.ts';
import { hostAndPort, type Location } from './address.ts';
import { type Deck, makeDeck, presentationAt, type PresentationRoute } from './deck.ts';
import { Hub } from './hub.ts';
import { invitation } from './invitation.ts';
import { createListener, refuseUpgrade } from './listener.ts';
import { type Memory, memoryFile, recallRoom, rememberRoom } from './memory.ts';
import { type Code, type Seat, stagePaths, type ToWindow } from './messages.ts';
import { roomFiles, roomTags, waitingPage, withVoteSteps } from './page-parts.ts';

/** Gives the folder that a presentation is built in. If there is none yet, it calls `show` once there is. */
export type FolderOf = (route: PresentationRoute) => string | undefined;

const usualSitePort = 4321;
const hour = 60 * 60 * 1000;

export class Room {
  /** The key of the site's address. In a room it outlasts a restart, so that the stage finds its way back. */
  readonly key: Key;
  readonly #location: Location;
  readonly #askedPort: number | undefined;
  readonly #memoryFile: string;
  readonly #memory: Memory;
  readonly #hub = new Hub((path) => this.#deckAt(path));
  readonly #windowSockets = new WebSocketServer({ noServer: true });
  #source: { site: Site; folderOf: FolderOf } | undefined;
  #prepared: { path: string; folder: string; deck: Deck } | undefined;

  /** `target` is the file or folder that is served, and `askedPort` the value of `--port`. */
  constructor(location: Location, target: string, askedPort: number | undefined) {
    this.#location = location;
    this.#askedPort = askedPort;
    this.#memoryFile = memoryFile(target, askedPort);
    this.#memory = recallRoom(this.#memoryFile);
    this.key = new Key(this.#memory.key);
  }

  /** The port for the site's server. Where any will do, that is the last one, since a stage may still be open there. */
  async sitePort(): Promise<number | undefined> {
    const last = this.#memory.sitePort;
    if (this.#askedPort || !last) return this.#askedPort;
    const probe = createServer().listen(last, '127.0.0.1');
    try {
      await once(probe, 'listening');
      await once(probe.close(), 'close');
      return last;
    } catch {
      return this.#askedPort;
    }
  }

  /** Starts to listen for phones, and returns the text for the terminal. */
  async open(sitePort: number): Promise<string> {
    const memory = this.#memory;
    const listener = createListener({
      hub: this.#hub,
      secrets: { audience: new Key(memory.audience), remote: new Key(memory.remote) },
      publicUrl: this.#location.publicUrl,
      waitingPage: (seat) => this.#waitingPage(seat),
    });
    const nextToSite = this.#askedPort === 0 ? 0 : ((this.#askedPort ?? usualSitePort) + 1) % 65536;
    const wanted = memory.roomPort ?? nextToSite;
    const port = await this.#listen(listener, wanted);
    const takenPort = wanted === memory.roomPort && port !== wanted ? wanted : undefined;
    Object.assign(memory, { sitePort, roomPort: port });

    const remember = (): boolean => rememberRoom(this.#memoryFile, memory);
    setInterval(remember, hour).unref();
    const addresses = { remote: this.#addressOf('remote'), audience: this.#addressOf('audience') };
    return invitation({ ...this.#location, port, addresses, takenPort, isRemembered: remember() });
  }

  /** Takes the site, or a new version of it. */
  show(site: Site, folderOf: FolderOf): void {
    this.#source = { site, folderOf };
    this.#hub.refresh();
  }

  /** The HTML of a presentation, for a window on the speaker's machine. */
  withStageScript(html: string, site: Site, route: PresentationRoute): string {
    const prefix = urlOf(site.project.base, '');
    const places = { folder: prefix + stagePaths.folder, socket: prefix + stagePaths.socket };
    return beforeEndOfBody(withVoteSteps(html), roomTags({ ...places, script: 'stage', words: wordsOf(site, route) }));
  }

  /** Takes a request to the site's server for the stage's script or styles, and returns whether it was one. */
  serveStageFile(request: IncomingMessage, response: ServerResponse, base: string): boolean {
    const folder = urlOf(base, '') + stagePaths.folder;
    const [path = ''] = (request.url ?? '').split('?');
    const bytes = path.startsWith(folder) && roomFiles().get(path.slice(folder.length));
    return bytes ? send(request, response, path, { bytes }) : false;
  }

  /** Takes a WebSocket on the site's server, if it is meant for the room. Returns whether it was. */
  connectWindow(request: IncomingMessage, socket: Duplex, head: Buffer): boolean {
    const address = URL.parse(`http://127.0.0.1${request.url}`);
    if (!address?.pathname.endsWith(`/${stagePaths.socket}`)) return false;
    const query = address.searchParams;
    const isAllowed = this.key.matches(query.get('key')) && isToOwnAddress(request) && !isFromOtherOrigin(request);
    const route = this.#source && presentationAt(this.#source.site, query.get('page') ?? '');
    if (!isAllowed || !route) {
      refuseUpgrade(socket, '403 Forbidden');
      return true;
    }
    this.#windowSockets.handleUpgrade(request, socket, head, (window) => {
      const remote = query.has('speaker') ? this.#codeOf('remote') : undefined;
      window.send(JSON.stringify({ type: 'welcome', audience: this.#codeOf('audience'), remote } satisfies ToWindow));
      this.#hub.addWindow(window, route.path);
    });
    return true;
  }

  /** If the port is in use, any other will do. A tunnel, though, leads to one port. */
  async #listen(listener: Server, port: number): Promise<number> {
    const { host, publicUrl } = this.#location;
    try {
      await once(listener.listen(port, host), 'listening');
    } catch (error) {
      const isTaken = (error as NodeJS.ErrnoException).code === 'EADDRINUSE';
      if (isTaken && port !== 0 && !publicUrl) return this.#listen(listener, 0);
      if (isTaken) throw new UsageError(`Port ${port}, the room's, is in use. Free it, or choose another --port.`);
      throw new UsageError(`The room cannot listen on ${host}: ${messageOf(error)}. Name another address with --host.`);
    }
    // With too many open files, one connection fails. The talk must go on.
    listener.on('error', () => undefined);
    return (listener.address() as AddressInfo).port;
  }

  #deckAt(path: string): Deck | 'draft' | undefined {
    if (!this.#source) return undefined;
    const { site, folderOf } = this.#source;
    const route = site.routes.get(path);
    if (route?.kind !== 'presentation') return undefined;
    if (route.document.frontMatter.draft) return 'draft';
    const folder = folderOf(route);
    if (!folder) return undefined;
    if (this.#prepared?.path === path && this.#prepared.folder === folder) return this.#prepared.deck;

    const { base } = site.project;
    const prefixes = { audience: this.#prefixOf('audience'), remote: this.#prefixOf('remote') };
    try {
      const deck = makeDeck({ folder, base, url: urlOf(base, path) }, path, prefixes, wordsOf(site, route));
      this.#prepared = { path, folder, deck };
      return deck;
    } catch (error) {
      console.error(`Phones cannot follow ${path}: ${messageOf(error)}`);
      return undefined;
    }
  }

  #waitingPage(seat: Seat): string {
    const site = this.#source?.site;
    const words = wordsFor(site?.editions[0].lang ?? 'en', site?.project.config.labels);
    const prefix = this.#prefixOf(seat);
    const tags = roomTags({ folder: prefix + stagePaths.folder, script: 'waiting', socket: `${prefix}socket`, words });
    return waitingPage(seat, words, tags);
  }

  #prefixOf(seat: Seat): string {
    return `${this.#location.publicUrl?.pathname ?? '/'}${this.#memory[seat]}/`;
  }

  #addressOf(seat: Seat): string {
    const { publicUrl, shownHost } = this.#location;
    const origin = publicUrl?.origin ?? `http://${hostAndPort(shownHost, this.#memory.roomPort ?? 0)}`;
    return origin + this.#prefixOf(seat);
  }

  #codeOf(seat: Seat): Code {
    const address = this.#addressOf(seat);
    return { address, ...qrPathOf(address, 4) };
  }
}
