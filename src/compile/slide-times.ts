// `::slide{time=5m}`: each slide's share of the talk.
import { parseDuration, writeDuration } from '../model/duration.ts';
import type { Talk } from '../model/talk.ts';
import type { Context } from '../parse/context.ts';
import type { Slide } from '../slides/slide.ts';

/** The slides that each `::slide` stands for. A long section of an article makes several. */
function groupsOf(slides: Slide[]): Slide[][] {
  const groups: Slide[][] = [];
  for (const slide of slides) {
    if (slide.isContinued) groups.at(-1)?.push(slide);
    else groups.push([slide]);
  }
  return groups;
}

/** Gives each slide with a `time` its seconds, and warns if the talk is too short for them. */
export function addTimesToSlides(slides: Slide[], { duration }: Talk, context: Context): void {
  let total = 0;
  for (const group of groupsOf(slides)) {
    const seconds = parseDuration(group[0]?.settings.time ?? '');
    if (!seconds) continue;
    total += seconds;
    for (const slide of group) slide.seconds = Number((seconds / group.length).toFixed(2));
  }
  if (!duration || total <= duration) return;
  context.report(
    context.head.places.get('duration') ?? context.start,
    'warning',
    `The times of the slides add up to ${writeDuration(total)}, but the duration is ${writeDuration(duration)}.`,
    `Take ${writeDuration(total - duration)} or more off the slides' "time", or make "duration" longer.`,
  );
}
