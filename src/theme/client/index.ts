// Every page reads without this script. It only adds conveniences.
import { addCopyButtons } from './copy.ts';
import { followScroll } from './outline.ts';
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
followScroll();
