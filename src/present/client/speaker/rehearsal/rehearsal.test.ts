import { describe, expect, test } from 'vitest';
import type { Timer } from '../../../protocol/state.ts';
import { planTalk, slotOf } from './plan.ts';
import { Recorder } from './recorder.ts';
import { sectionsOf, totalOf, verdictOf } from './rows.ts';

const times = (seconds: Record<string, number>) => new Map(Object.entries(seconds));
const ids = ['a', 'b', 'c', 'constructor'];

describe('the plan', () => {
  const slides = [{ id: 'a' }, { id: 'b', time: 300 }, { id: 'c' }, { id: 'd' }];

  test.each<[string, Record<string, number>, number | undefined, number[]]>([
    ['shares the rest equally', {}, 600, [100, 300, 100, 100]],
    ['follows the rehearsal, but for a slide with a time', { a: 10, b: 999, c: 20, d: 30 }, 600, [50, 300, 100, 150]],
    ['gives a new slide the average, and a deleted one nothing', { a: 10, c: 30, gone: 500 }, 600, [50, 300, 150, 100]],
    ['gives a minute a slide if nothing is known', {}, undefined, [60, 300, 60, 60]],
    ['takes a rehearsal as it is if the talk has no length', { a: 10, c: 20, d: 30 }, undefined, [10, 300, 20, 30]],
    ['has nothing left in a talk that is too short', {}, 200, [0, 300, 0, 0]],
  ])('%s', (_, rehearsal, length, shares) => {
    expect(planTalk(slides, times(rehearsal), length).shares).toEqual(shares);
  });

  test('a slot starts where the one before ends, and ends with the talk at the latest', () => {
    expect(slotOf(planTalk(slides, times({}), 600), 2)).toEqual({ start: 400, end: 500 });
    expect(slotOf(planTalk(slides, times({}), 200), 1)).toEqual({ start: 0, end: 200 });
  });
});

/** A speaker at a deck of four slides. */
class Speaker {
  now = 1_000_000;
  slide = 'a';
  timer: Timer | undefined = { counted: 0, since: this.now };
  recorder = new Recorder(ids);

  constructor() {
    this.look();
  }
  look() {
    this.recorder.observe(this);
  }
  speak(seconds: Record<string, number>) {
    for (const [slide, length] of Object.entries(seconds)) {
      this.slide = slide;
      this.look();
      this.now += 1000 * length;
      this.look();
    }
  }
  setTimer(counted: number, runs = true) {
    this.timer = { counted, since: runs ? this.now : null };
    this.look();
  }
  /** Closes the window for so many seconds. */
  away(seconds: number) {
    this.recorder = new Recorder(ids, JSON.parse(JSON.stringify(this.recorder.recording)));
    this.now += 1000 * seconds;
  }
}

describe('the recorder', () => {
  const real = { a: 60, b: 120, c: 90, constructor: 30 };

  test('adds up visits, and counts neither a pause nor a jump of the timer', () => {
    const speaker = new Speaker();
    speaker.speak({ a: 10, b: 20 });
    speaker.setTimer(30_000, false);
    speaker.speak({ b: 500, c: 500 });
    speaker.setTimer(30_000);
    speaker.speak({ a: 5 });
    speaker.setTimer(900_000);
    speaker.speak({ a: 1 });
    expect(speaker.recorder.run).toEqual(times({ a: 16, b: 20 }));
  });

  test('loses nothing in a reload, and guesses nothing about slides that it did not see', () => {
    const speaker = new Speaker();
    speaker.speak({ a: 10 });
    speaker.away(60);
    speaker.speak({ a: 1 });
    speaker.away(2);
    speaker.speak({ b: 7 });
    speaker.away(600);
    speaker.speak({ c: 3 });
    expect(speaker.recorder.run).toEqual(times({ a: 73, b: 7, c: 3 }));
  });

  test.each<[string, Record<string, number>, Record<string, number>]>([
    ['a flick through the slides', { a: 300, b: 1, c: 1, constructor: 1 }, real],
    ['a slow look through them', { a: 9, b: 9, c: 9, constructor: 9 }, real],
    ['a false start', { a: 70, b: 100 }, real],
    ['a run that skips a slide', { a: 50, b: 1, c: 80, constructor: 20 }, { a: 50, b: 120, c: 80, constructor: 20 }],
    ['a timer left running', { ...real, constructor: 5000 }, { ...real, constructor: 120 }],
  ])('the rehearsal after %s', (_, run, expected) => {
    const speaker = new Speaker();
    speaker.speak(real);
    speaker.setTimer(0);
    speaker.speak(run);
    expect(speaker.recorder.rehearsal).toEqual(times(real));
    speaker.setTimer(0);
    expect(speaker.recorder.rehearsal).toEqual(times(expected));
    expect(speaker.recorder.run.size).toBe(0);
  });

  test('a timer left running adds little to the last slide, also when the speaker rewinds before the reset', () => {
    const speaker = new Speaker();
    speaker.speak({ ...real, constructor: 5000 });
    speaker.speak({ a: 0 });
    expect(speaker.recorder.run.get('constructor')).toBe(120);
  });

  test('keeps a run whose windows were closed, once the next talk starts', () => {
    const speaker = new Speaker();
    speaker.speak(real);
    speaker.away(86_400);
    expect(speaker.recorder.doubts(speaker.timer)).toBe(false);
    expect(speaker.recorder.doubts({ counted: 0, since: speaker.now })).toBe(true);
    speaker.setTimer(0);
    expect(speaker.recorder.rehearsal).toEqual(times(real));
  });

  test('forgets, and can undo that', () => {
    const speaker = new Speaker();
    speaker.speak(real);
    speaker.setTimer(0);
    speaker.speak({ a: 10 });
    const undo = speaker.recorder.forget();
    speaker.speak({ a: 2 });
    expect([speaker.recorder.rehearsal, speaker.recorder.run]).toEqual([times({}), times({ a: 2 })]);
    undo();
    expect([speaker.recorder.rehearsal, speaker.recorder.run]).toEqual([times(real), times({ a: 12 })]);
  });

  test('takes only times from damaged storage', () => {
    const recorder = new Recorder(ids, JSON.parse('{"rehearsal":[["a",5],["b","x"],["c",-1],7],"run":3,"stay":"x"}'));
    expect([recorder.rehearsal, recorder.run]).toEqual([times({ a: 5 }), times({})]);
  });
});

test('a section adds up its slides, and a slide that was not shown saves no time', () => {
  const slides = ['a', 'b', 'c', 'd'].map((id) => ({ id, title: id, opensSection: id === 'b' }));
  const sections = sectionsOf(slides, planTalk(slides, times({}), 400), times({ a: 95, b: 40, c: 200 }));
  expect(sections.map(({ title, rows }) => [title, totalOf(rows)])).toEqual([
    [undefined, { planned: 100, taken: 95, difference: -5 }],
    ['b', { planned: 300, taken: 240, difference: 40 }],
  ]);
  expect(sections.flatMap(({ rows }) => rows.map(verdictOf))).toEqual(['near', 'under', 'over', 'near']);
});
