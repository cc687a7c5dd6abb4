import Reveal from 'reveal.js';
import { keepFitted } from './fit.ts';
import { stepThroughLines } from './line-steps.ts';
import { linkToPage } from './page-link.ts';

// Tools made for reveal.js look for it here.
Object.assign(window, { Reveal });

const calm = matchMedia('(prefers-reduced-motion: reduce)').matches;
const ready = Reveal.initialize({
  width: 1280,
  height: 720,
  margin: 0,
  minScale: 0.05,
  maxScale: 8,
  center: false,
  display: 'flex',
  hash: true,
  fragmentInURL: true,
  rtl: document.dir === 'rtl',
  controls: false,
  slideNumber: 'c/t',
  transition: calm ? 'none' : 'fade',
  backgroundTransition: calm ? 'none' : 'fade',
  transitionSpeed: 'fast',
  scrollActivationWidth: 0,
});

keepFitted(Reveal);
stepThroughLines(Reveal);
linkToPage(Reveal);
await ready;
