import type { RevealConfig } from 'reveal.js';
import { isCalm, isSpeakerWindow } from './environment.ts';

const written = document.getElementById('lectern-reveal')?.textContent;
// The script that brings the plugins runs before this one.
const { lecternPlugins } = window as { lecternPlugins?: RevealConfig['plugins'] };

export const hasSiteSettings = Boolean(written ?? lecternPlugins);

/** What the option `reveal` adds to Lectern's settings. */
export function siteSettings(): RevealConfig {
  const options = JSON.parse(written ?? '{}') as RevealConfig;
  return {
    ...options,
    plugins: lecternPlugins ?? [],
    ...(isCalm() && { transition: 'none', backgroundTransition: 'none', autoAnimate: false }),
    // That window follows the audience's.
    ...(isSpeakerWindow && { autoSlide: false, autoPlayMedia: false }),
  };
}
