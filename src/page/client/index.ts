// Every page reads without this script. It only adds conveniences.
import { addCopyButtons } from './copy.ts';
import { tendMenu } from './menu.ts';
import { followScroll } from './outline.ts';
import { offerPictures } from './pictures.ts';
import { showScrollCues } from './scroll-cues.ts';
import { offerPresent } from './present-link.ts';
import { offerSearch } from './search.ts';
import { tendSwitches } from './switches.ts';
import { switchTabs } from './tabs.ts';
import { offerThemes } from './theme.ts';
import { offerTypes } from './types.ts';

offerThemes();
offerSearch();
addCopyButtons();
offerTypes();
switchTabs();
tendSwitches();
tendMenu();
followScroll();
showScrollCues('.prose :is(pre, .table, .drawing, .formula)');
offerPictures();
offerPresent();
