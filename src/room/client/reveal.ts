// The build puts this in the place of reveal.js, so that the room's scripts work on the deck that is already there.
import type { RevealApi } from 'reveal.js';

export default (window as unknown as { Reveal: RevealApi }).Reveal;
