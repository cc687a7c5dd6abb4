// What the export calls in the browser: `capture` on the presentation, the rest on the page that it returns.
export { arrange, outline, showOnly } from './arrange.ts';
export { capture } from './capture.ts';
export { missingGlyphs } from './glyphs.ts';
export { isolate, readSlide } from './read-slide.ts';
