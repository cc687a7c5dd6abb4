// A baseline records messages, so one that an earlier release wrote must still match after a message is reworded.

/** Phrases of released messages, each with the phrase that has replaced it. */
const rewordings: [old: string, current: string][] = [
  ['is not installed, and is no file of the site.', 'is not an installed package or a file of the site.'],
  ['Java types are left out of some listings', 'Java types are left out of some code blocks'],
  ['%, and the least is', '%, but the minimum is'],
  ['at once: the listing', 'at once: the code block'],
  ['it gave no answer for', 'it did not respond for'],
  ["leaves the site's base,", "is outside the site's base path,"],
  [
    'to what is not built from these documents, and cannot be checked',
    'outside the pages that Lectern builds, and cannot be checked',
  ],
  ['leads to no anchor in', 'leads to a missing anchor in'],
  ['this listing has', 'this code block has'],
  ['stands where the stage', 'is in the place where the stage'],
  ['an element goes on after', 'an element continues after'],
  ['needs its own tool, for', 'needs the tool that it was written for, because of'],
  ['without running it, and could not follow:', 'without running it, and could not understand:'],
  ['These options stand above no fence.', 'There is no code block below these options.'],
  ['fence follows no snippet, so', 'block does not follow a snippet, so'],
  ['replaces the code in this fence.', 'replaces the code in this code block.'],
  ['is not a fence option.', 'is not a code block option.'],
  ['needs two or more fences.', 'needs two or more code blocks.'],
  ['This id is that of the heading on', 'This id is also the id of the heading on'],
  ['is not a day of the calendar', 'is a date that does not exist'],
  ['must hold settings.', 'must contain settings.'],
  ['holds no list.', 'does not contain a list.'],
  ['stands outside ::::', 'is outside ::::'],
  ['opens no block, and', 'does not open a block, and'],
  ['::slide stands inside another block.', '::slide is inside another block.'],
  ['This stands between the tabs, in none of them.', 'This content is between the tabs, not inside one.'],
  ['it holds no graph', 'it does not contain a graph'],
  ['closes nothing in the diagram.', 'has no open block to close in the diagram.'],
  ['so it was left alone', 'so Lectern did not write to it'],
  ['it holds no settings.', 'it contains no settings.'],
  ['is set twice; the last one counts.', 'is set twice; the last value is used.'],
  ['it builds on one that needs', 'it uses a snippet that needs'],
  [', which java.project names.', ', the folder set in java.project.'],
  ['This fence is empty.', 'This "output" block is empty.'],
  ['its relocations lead in a circle', 'its relocations form a cycle'],
  [', of which Lectern tries only the lower bound.', ', but Lectern tries only the lowest version in that range.'],
  ['This result follows no value.', 'There is no value before this result.'],
  ['a trace has room for', 'a trace can show at most'],
  ['its trace would always be stale.', 'its trace would always be out of date.'],
  ['This caret points at no name whose type javac knows.', 'This ^ does not point at a name whose type javac knows.'],
  ['closes nothing.', 'has no open block to close.'],
  ['is not carried over.', 'is not supported.'],
  ['that is not carried over', 'that is not supported'],
  ['the comments that part the slides.', 'the comments that separate the slides.'],
  ['so all that follows is left out.', 'so everything after it is left out.'],
  ['This fence is never closed.', 'This code block is never closed.'],
  ['are both on the route', 'both have the route'],
  ["pages' inline scripts and styles", "pages' inline styles"],
];

/** A message as this release words it. One that is already in the current words stays the same. */
export function inCurrentWords(message: string): string {
  let text = message;
  for (const [old, current] of rewordings) text = text.replaceAll(old, current);
  return text;
}
