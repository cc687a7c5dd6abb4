import type { RevealConfig } from 'reveal.js';
import { isCalm, isSpeakerWindow } from './environment.ts';

/** What the option `reveal` adds to Lectern's settings. The script that brings the plugins runs before this one. */
export function siteSettings(): RevealConfig {
  const options = JSON.parse(document.getElementById('lectern-reveal')?.textContent ?? '{}') as RevealConfig;
  const { lecternPlugins = [] } = window as { lecternPlugins?: RevealConfig['plugins'] };
  return {
    ...options,
    plugins: lecternPlugins,
    ...(isCalm() && { transition: 'none', backgroundTransition: 'none', autoAnimate: false }),
    // That window follows the audience's.
    ...(isSpeakerWindow && { autoSlide: false, autoPlayMedia: false }),
  };
}
