// What `check` and `diff` run in a page. It is bundled as lib/check/probe.js, and is no part of a site.
import { audit, silentImages, unfold } from './audit.ts';
import { recordErrors, scriptErrors } from './errors.ts';
import { measureSlides } from './measure.ts';
import { type Finding, originOf, requesterOf } from './origin.ts';
import { poseSection, poseSlide } from './pose.ts';
import { settle } from './settle.ts';
import { areUnitsApart, findUnits, leaveOut } from './units.ts';

const probe = {
  areUnitsApart,
  audit,
  findUnits,
  leaveOut,
  measureSlides,
  poseSection,
  poseSlide,
  requesterOf,
  silentImages,
  unfold,
  settle: (): Promise<void> => settle(),
  scriptErrors: (): typeof scriptErrors => scriptErrors,
  brokenImages: (): (Finding & { url: string })[] =>
    [...document.images]
      .filter(({ complete, naturalWidth, currentSrc }) => complete && !naturalWidth && !/\.svg\b/i.test(currentSrc))
      .map((image) => ({ ...originOf(image), url: image.currentSrc })),
};

export type Probe = typeof probe;

if (window === top) {
  recordErrors();
  Object.assign(window, { lecternProbe: probe });
}
