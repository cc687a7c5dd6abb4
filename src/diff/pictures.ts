import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Browser } from 'playwright-core';
import { launchConfined } from '../browser/confined.ts';
import { Tab } from '../check/browser/tab.ts';
import { firstLineOf } from '../problems/problem.ts';
import { markDifferences } from './marks.ts';
import type { Change, Picture, Side, Unit } from './model.ts';

interface Shot {
  bytes: Buffer;
  /** The step that the slide was at. */
  step: number;
}

/** Photographs the units of one built site. */
class Camera {
  private readonly browser: Browser;
  private readonly origin: string;
  private tab?: Tab;
  private url?: string;

  constructor(browser: Browser, origin: string) {
    this.browser = browser;
    this.origin = origin;
  }

  /** A slide is taken at its last step, unless one is named. */
  async take({ id, url, span }: Unit, wanted: number | null): Promise<Shot> {
    const tab = (this.tab ??= await Tab.open(this.browser));
    try {
      if (url !== this.url) await tab.goto(this.origin + url, !span);
      this.url = url;
      const step = span ? 0 : await tab.call('poseSlide', id, wanted);
      const area = span && { clip: await tab.call('poseSection', span), fullPage: true };
      return { step, bytes: await tab.within(tab.page.screenshot({ ...area, animations: 'disabled', timeout: 0 })) };
    } catch (error) {
      this.tab = this.url = undefined;
      await tab.close();
      throw error;
    }
  }
}

/** Writes the pictures into `folder`. A unit that was only restyled stays in the list if it looks different. */
export async function takePictures(
  changes: Change[],
  origins: { before?: string; after: string },
  folder: string,
  progress: (done: number, total: number) => void,
): Promise<Change[]> {
  const browser = await launchConfined([origins.after, origins.before ?? []].flat());
  const cameras = { before: new Camera(browser, origins.before ?? ''), after: new Camera(browser, origins.after) };
  const kept: Change[] = [];
  const broken = new Map<string, string>();
  mkdirSync(join(folder, 'pictures'));
  try {
    for (const [index, change] of changes.entries()) {
      const page = change.type + change.path;
      const failure =
        broken.get(page) ??
        (await photograph(change, cameras, folder, `pictures/${kept.length + 1}`).catch((error) => {
          if (!browser.isConnected()) throw error;
          return `no picture: ${firstLineOf(error)}`;
        }));
      if (failure) broken.set(page, (change.remark = failure));
      if (failure && !change.kinds.length) change.kinds.push('changed');
      if (change.kinds.length) kept.push(change);
      progress(index + 1, changes.length);
    }
  } finally {
    await browser.close();
  }
  return kept;
}

async function photograph(change: Change, cameras: Record<Side, Camera>, folder: string, name: string): Promise<void> {
  const { before, after, kinds, restyled } = change;
  const mayDiffer = before && after && (restyled || before.fingerprint !== after.fingerprint);
  const take = (step: number | null): Promise<(Shot | undefined)[]> =>
    Promise.all([
      mayDiffer || !after ? cameras.before.take(before!, step) : undefined,
      after && cameras.after.take(after, step),
    ]);
  const marksOf = ([old, now]: (Shot | undefined)[]): Change['marks'] =>
    old && now && markDifferences(old.bytes, now.bytes);
  const remark = (text: string): void => void (change.remark = [change.remark, text].filter(Boolean).join(', '));

  let shots = await take(null);
  change.marks = marksOf(shots);
  // A tab, or a version of a morph, is gone by the last step.
  const last = Math.max(...shots.map((shot) => shot?.step ?? 0));
  for (let step = 0; step < last && kinds.includes('changed') && change.marks?.length === 0; step++) {
    const earlier = await take(step);
    change.marks = marksOf(earlier);
    if (!change.marks?.length) continue;
    shots = earlier;
    remark(step ? `shown at step ${step}` : 'shown before its first step');
  }
  if (change.marks?.length === 0 && before?.fingerprint !== after?.fingerprint) remark('looks the same');
  if (change.marks?.length && !kinds.includes('changed')) {
    kinds.push('changed');
    remark('by a style');
  }
  if (!kinds.length) return;

  const save = (shot: Shot | undefined, side: Side): Picture | undefined => {
    if (!shot) return undefined;
    const path = `${name}-${side}.png`;
    writeFileSync(join(folder, path), shot.bytes);
    return { path, width: shot.bytes.readUInt32BE(16), height: shot.bytes.readUInt32BE(20) };
  };
  change.pictures = { before: save(shots[0], 'before'), after: save(shots[1], 'after') };
}
