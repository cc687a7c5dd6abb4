// Judges one page or presentation in a tab, and leaves out the slides and blocks that are known to pass.
import type { Rule } from '../../problems/problem.ts';
import type { Unit } from '../client/units.ts';
import { altTextProblems, axeProblems } from './accessibility.ts';
import { watchLoading } from './loading.ts';
import { slideKey, slideProblems } from './slides.ts';
import type { Tab } from './tab.ts';
import type { Keyed, Visit } from './visit.ts';

export interface InspectOptions {
  rules: Rule[];
  /** What the `link` rule has reported already. */
  deadUrls: Set<string>;
  /** The server's. */
  origin: string;
  /** The addresses of Lectern's own scripts and style sheets. */
  ownFiles: string[];
}

export interface Inspection {
  /** The URLs that the page asked for. */
  requested: Set<string>;
  /** Those of them that it shows or runs: its styles, scripts, fonts and pictures. */
  resources: Set<string>;
  /** The keys of the units that the next visit may leave out. */
  passed: string[];
  /** Whether some units were left out. */
  isPartial: boolean;
  /** Whether it left something out, and then found what only a whole visit can report in full. */
  needsWholeVisit: boolean;
}

/** Adds to `problems`, so that they outlast a page that gets stuck. `known` are the keys of units that have passed. */
export async function inspect(
  tab: Tab,
  visit: Visit,
  options: InspectOptions,
  known: Set<string>,
  problems: Keyed[],
): Promise<Inspection> {
  const loading = watchLoading(tab, options.origin);
  try {
    const { document, part } = visit;
    const html = await tab.goto(options.origin + visit.url, part === 'slides');
    const ownFiles = [...options.ownFiles, ...(document?.live ? [document.live.loader] : [])];
    const units = (document && (await tab.call('findUnits', html, ownFiles))) ?? [];
    const unchanged = units.filter(({ key }) => known.has(key));

    // Only a slide's size depends on that slide alone. Any other finding may involve several units.
    let standAlone = true;
    if (options.rules.includes('layout')) {
      const skipped = new Set(unchanged.map(({ id }) => id));
      if (part === 'slides') problems.push(...(await slideProblems(tab, document!, skipped)));
      const failures = await loading.problems(visit, html, options.deadUrls);
      problems.push(...failures);
      standAlone = failures.length === 0;
    }
    if (options.rules.includes('a11y')) {
      await tab.call('unfold', part);
      const areApart = units.length > 0 && (await tab.call('areUnitsApart'));
      const places = unchanged.map((unit) => units.indexOf(unit));
      await tab.call('leaveOut', places);
      const violations = await axeProblems(tab, visit);
      problems.push(...violations, ...(await altTextProblems(tab, visit, violations)));
      standAlone &&= areApart && violations.length === 0;
    }

    const hasPassed = ({ id }: Unit): boolean => !problems.some(({ key }) => key === slideKey(id));
    const isPartial = unchanged.length > 0;
    return {
      requested: loading.requested,
      resources: loading.resources,
      passed: standAlone ? units.filter(hasPassed).map(({ key }) => key) : [],
      isPartial,
      needsWholeVisit: isPartial && !standAlone,
    };
  } finally {
    loading.stop();
  }
}
