// The figures of the report: each slide and each section against its plan. All times are in seconds.
import { sum } from '../../../../model/sum.ts';
import type { Plan, PlannedSlide, Times } from './plan.ts';

export interface ReportedSlide extends PlannedSlide {
  title: string;
  opensSection: boolean;
}

export interface Figures {
  planned: number;
  /** Missing if it was never shown. */
  taken?: number;
  /** Above zero if it took longer than planned. Slides that were never shown do not count. */
  difference?: number;
}

interface SlideRow extends Figures {
  number: number;
  title: string;
}

export interface SectionRows {
  /** The slides before the first section have none. */
  title?: string;
  rows: SlideRow[];
}

export function sectionsOf(slides: ReportedSlide[], plan: Plan, times: Times): SectionRows[] {
  const sections: SectionRows[] = [];
  for (const [index, { id, title, opensSection }] of slides.entries()) {
    if (opensSection || index === 0) sections.push({ title: opensSection ? title : undefined, rows: [] });
    const planned = plan.shares[index] ?? 0;
    const taken = times.get(id);
    const difference = taken === undefined ? undefined : taken - planned;
    sections.at(-1)?.rows.push({ number: index + 1, title, planned, taken, difference });
  }
  return sections;
}

export function totalOf(rows: Figures[]): Figures {
  const planned = sum(rows.map((row) => row.planned));
  const taken = rows.flatMap((row) => row.taken ?? []);
  if (!taken.length) return { planned };
  return { planned, taken: sum(taken), difference: sum(rows.map((row) => row.difference ?? 0)) };
}

/** Whether a difference is large enough to point out: ten seconds or more, and a tenth of the plan. */
export function verdictOf({ planned, difference = 0 }: Figures): 'over' | 'under' | 'near' {
  if (Math.abs(difference) < Math.max(10, planned / 10)) return 'near';
  return difference > 0 ? 'over' : 'under';
}
