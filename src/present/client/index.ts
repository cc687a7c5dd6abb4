import Reveal from 'reveal.js';
import { offerTypes } from '../../page/client/types.ts';
import { paintBackgroundsOnce } from './backdrop.ts';
import { listenForCommands } from './commands.ts';
import { canvasTheme, height, isCalm, isPrintView, isSpeakerWindow, margin, width } from './environment.ts';
import { fit, keepFitted } from './fit.ts';
import { keepInStep } from './in-step.ts';
import { keepKeysAfterClicks, revealMayHandle } from './keys.ts';
import { stepThroughLines } from './line-steps.ts';
import { prepareForOffline } from './offline.ts';
import { offerOverviewApi } from './overview.ts';
import { linkToPage } from './page-link.ts';
import { parts } from './parts.ts';
import { keepPlaceInUrl, onMove } from './place.ts';
import { hasSiteSettings, siteSettings } from './site-settings.ts';
import { talk } from './talk.ts';
import { showToolbarOnDemand } from './toolbar.ts';

// Tools made for reveal.js look for it here.
Object.assign(window, { Reveal });
// The editor of live Java is a script of its own, which most decks never load.
window.lecternStage = { talk, fit };

const preparations = [
  ...(canvasTheme ? [import('./canvas-deck.ts').then((deck) => deck.prepareCanvasDeck())] : []),
  ...(hasSiteSettings ? [import('virtual:lectern/reveal-extras')] : []),
  ...(isPrintView ? [import('virtual:lectern/reveal-print')] : []),
  ...(document.querySelector('[data-auto-animate]') ? [import('virtual:lectern/reveal-animate')] : []),
];
// An await at the top level would make the bundler cut this script into many files.
if (preparations.length) void Promise.all(preparations).then(start);
else start();

function start(): void {
  void Reveal.initialize({
    width,
    height,
    margin,
    minScale: 0.05,
    maxScale: 8,
    center: false,
    display: 'flex',
    rtl: document.dir === 'rtl',
    slideNumber: 'c/t',
    transition: 'none',
    backgroundTransition: 'none',
    transitionSpeed: 'fast',
    autoAnimate: !isCalm(),
    autoPlayMedia: isSpeakerWindow ? false : null,
    pdfSeparateFragments: false,
    pdfMaxPagesPerSlide: 1,
    scrollActivationWidth: 0,
    keyboardCondition: revealMayHandle,
    // Lectern has its own.
    hash: false,
    controls: false,
    help: false,
    jumpToSlide: false,
    overview: false,
    hideInactiveCursor: false,
    ...siteSettings(),
  }).then(() => {
    if (isPrintView) return;
    keepPlaceInUrl();
    keepInStep();
    unlinkSlideNumber();
    onMove(markPause);
    if (isSpeakerWindow) void parts.speaker().then((speaker) => speaker.takeOverWindow());
    else if (document.querySelector('.layers.morph')) void import('./morph.ts').then((morph) => morph.animateMorphs());
    void parts.thumbnail().then((thumbnail) => thumbnail.printAsSlides());
    void prepareForOffline();
  });

  keepFitted(Reveal);
  stepThroughLines(Reveal);
  linkToPage(Reveal);
  if (!isPrintView) {
    paintBackgroundsOnce(Reveal);
    offerOverviewApi();
    listenForCommands(document);
    keepKeysAfterClicks();
    showToolbarOnDemand();
    offerTypes();
  }
}

/** While the screen is black, the slides take no focus and the toolbar is out of sight. */
function markPause(): void {
  const slides = Reveal.getSlidesElement()!;
  slides.inert = Reveal.isPaused();
  slides.closest('.stage')?.toggleAttribute('data-paused', slides.inert);
}

/** reveal.js writes the number as a link to the slide that is already showing. */
function unlinkSlideNumber(): void {
  const number = document.querySelector('.reveal > .slide-number')!;
  const unlink = (): void => number.querySelector('a')?.replaceWith(...number.firstElementChild!.childNodes);
  new MutationObserver(unlink).observe(number, { childList: true });
  unlink();
}
