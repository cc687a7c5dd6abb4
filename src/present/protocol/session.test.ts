import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { Role } from './messages.ts';
import { Session } from './session.ts';
import { strokesOn } from './state.ts';

const hour = 60 * 60 * 1000;
const placeAt = (index: number) => ({ id: `slide-${index}`, index, step: -1 });

/** Windows whose messages wait, as JSON, until the test delivers them. */
function network() {
  const windows: Session[] = [];
  const speakers = new Set<Session>();
  const waiting: { to: Session; json: string }[] = [];
  const clock = { now: 1000 * hour };
  let opened = 100;

  function open(role: Role, skew = 0) {
    const send = (message) => {
      for (const to of windows) if (to !== session) waiting.push({ to, json: JSON.stringify(message) });
    };
    const session = new Session({ id: String(opened++), role, now: () => clock.now + skew, send });
    windows.push(session);
    if (role === 'speaker') speakers.add(session);
    return session;
  }

  function deliver({ to, json }) {
    if (windows.includes(to)) to.receive(JSON.parse(json));
  }

  function settle(rounds = 3) {
    for (let round = 0; round < rounds; round++) {
      for (const each of windows) if (speakers.has(each)) each.ping();
      while (waiting.length) deliver(waiting.shift());
    }
  }

  const crash = (session: Session) => windows.splice(windows.indexOf(session), 1);
  return { windows, waiting, clock, open, deliver, settle, crash };
}

const actions = ['move', 'suggest', 'draw', 'erase', 'timer', 'ping', 'open', 'close', 'crash', 'wait'] as const;
const accidents = ['deliver', 'repeat', 'lose'] as const;
const steps = fc.array(fc.tuple(fc.constantFrom(...actions, ...accidents), fc.nat(40), fc.nat(40)), {
  maxLength: 80,
  size: 'max',
});

test('windows converge, whatever is lost, repeated, late, closed or opened, and however their clocks differ', () => {
  const property = fc.property(steps, (script) => {
    const { windows, waiting, clock, open, deliver, settle, crash } = network();
    const stage = open('audience');
    open('speaker', -5000);
    // The first window stays open, so each stroke that it drew and nobody erased must be there at the end.
    const kept = new Set<string>();
    const erased = new Set<string>();

    for (const [turn, [action, which, number]] of script.entries()) {
      const window = windows[which % windows.length];
      if (action === 'move') window.set('place', placeAt(number));
      if (action === 'suggest') window.suggest('place', placeAt(number));
      if (action === 'timer') window.set('timer', { counted: number, since: clock.now });
      if (action === 'ping') window.ping();
      if (action === 'open') open(which % 2 ? 'speaker' : 'audience', (number - 20) * 1000);
      if (action === 'wait') clock.now += which % 4 ? number : 4 * hour;
      if (action === 'draw') {
        window.set(`stroke:${turn}`, { slide: 'one', order: number, colour: 'red', path: 'M0 0' });
        if (window === stage) kept.add(`stroke:${turn}`);
      }
      if (action === 'erase') {
        for (const [key] of strokesOn(window.state, 'one')) {
          window.set(key, null);
          kept.delete(key);
          if (window === stage) erased.add(key);
        }
      }
      if (action === 'close' && window !== stage) window.leave();
      if ((action === 'close' || action === 'crash') && window !== stage) crash(window);
      if (!waiting.length) continue;
      const message = (which * 41 + number) % waiting.length;
      if (action === 'repeat') deliver(waiting[message]);
      if (action === 'deliver') deliver(waiting.splice(message, 1)[0]);
      if (action === 'lose') waiting.splice(message, 1);
    }

    const late = open('speaker');
    settle();
    for (const window of windows) expect(window.state).toEqual(stage.state);
    const strokes = strokesOn(late.state, 'one').map(([key]) => key);
    expect(strokes).toEqual(expect.arrayContaining([...kept]));
    expect(strokes.filter((key) => erased.has(key))).toEqual([]);

    // A move then wins everywhere, even from the window with the slowest clock.
    windows[1].set('place', placeAt(99));
    settle(2);
    for (const window of windows) expect(window.get('place')).toEqual(placeAt(99));
  });
  fc.assert(property, { seed: 22, numRuns: 200 });
});

test('a window that joins changes nothing, and two audience windows alone ignore each other', () => {
  const { open, settle, clock } = network();
  const stage = open('audience');
  const tab = open('audience');
  stage.suggest('place', placeAt(7));
  stage.set('timer', { counted: 0, since: clock.now });
  settle();
  expect(tab.state).toEqual({});

  clock.now += 60_000;
  const speaker = open('speaker');
  speaker.suggest('place', placeAt(0));
  speaker.suggest('timer', { counted: 0, since: clock.now });
  settle();
  expect(speaker.get('place')).toEqual(placeAt(7));
  expect(speaker.get('timer')).toEqual({ counted: 0, since: clock.now - 60_000 });
});

test("windows left open overnight forget the timer and the place, but never those of today's talk", () => {
  const { open, settle, clock } = network();
  const speaker = open('speaker');
  speaker.set('timer', { counted: 0, since: clock.now });
  speaker.set('place', placeAt(50));
  clock.now += 2 * hour;
  settle();
  expect(speaker.get('timer')).toBeDefined();

  clock.now += 18 * hour;
  const stage = open('audience');
  stage.set('place', placeAt(3));
  settle();
  expect(speaker.get('timer')).toBeUndefined();
  expect(speaker.get('place')).toEqual(placeAt(3));
});

test('a window that leaves or crashes takes its laser along, and the speaker learns that the audience has gone', () => {
  const { open, settle, crash } = network();
  const stage = open('audience');
  let speaker = open('speaker');
  for (const saysBye of [true, false]) {
    speaker.point([1, 2]);
    settle();
    expect(stage.laser?.point).toEqual([1, 2]);
    if (saysBye) speaker.leave();
    crash(speaker);
    if (saysBye) settle();
    expect(Boolean(stage.laser)).toBe(!saysBye);
    speaker = open('speaker');
    settle();
    expect(stage.laser).toBeUndefined();
  }
  expect(speaker.audience).toBe('listening');
  crash(stage);
  settle(9);
  expect(speaker.audience).toBe('gone');
});
