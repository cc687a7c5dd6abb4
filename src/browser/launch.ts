import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { type Browser, chromium } from 'playwright-core';
import { firstLineOf, UsageError } from '../problems/problem.ts';

const commands = ['google-chrome', 'google-chrome-stable', 'chromium', 'chromium-browser', 'microsoft-edge'];

function installed(): string[] {
  const { PATH = '', PROGRAMFILES, LOCALAPPDATA, 'PROGRAMFILES(X86)': older } = process.env;
  return [
    ...commands.flatMap((name) => PATH.split(delimiter).map((folder) => join(folder, name))),
    ...['Google Chrome', 'Chromium', 'Microsoft Edge'].map(
      (name) => `/Applications/${name}.app/Contents/MacOS/${name}`,
    ),
    ...[PROGRAMFILES, older, LOCALAPPDATA].flatMap((folder) =>
      folder
        ? ['Google/Chrome/Application/chrome.exe', 'Microsoft/Edge/Application/msedge.exe'].map((path) =>
            join(folder, path),
          )
        : [],
    ),
  ];
}

/** `LECTERN_BROWSER`, else Playwright's own Chromium, else Chrome, Chromium or Edge on the system. */
export function findBrowser(): string | undefined {
  const { LECTERN_BROWSER } = process.env;
  return (LECTERN_BROWSER ? [LECTERN_BROWSER] : [chromium.executablePath(), ...installed()]).find(existsSync);
}

const advice =
  'Install one with "npx playwright-core install chromium" or your package manager (apt install chromium), or set LECTERN_BROWSER to the path of Chrome, Chromium or Edge.';

/** Throws a `UsageError` that says how to get a browser, if there is none. */
export function requireBrowser(): string {
  const executablePath = findBrowser();
  const named = process.env.LECTERN_BROWSER;
  if (!executablePath)
    throw new UsageError(
      `This needs a browser, and ${named ? `LECTERN_BROWSER is set to ${named}, which does not exist` : 'none was found'}.\n${advice}`,
    );
  return executablePath;
}

/** Chromium obeys only the last of these flags, so this one repeats Playwright's. */
export const unusedFeatures = `--disable-features=${[
  // The address bar's pop-ups cost about a second of processor time for each window, even when nobody sees it.
  'WebUIOmniboxPopup,WebUIOmniboxAimPopup',
  // The browser's own use of the network.
  'MediaRouter,OptimizationHints,NetworkTimeServiceQuerying,AimEnabled,PreconnectToSearch,msForceBrowserSignIn',
  // What gets in the way of a driven browser.
  'HttpsUpgrades,HttpsFirstBalancedModeAutoEnable,PaintHolding,DestroyProfileOnBrowserClose,LensOverlay',
  'AvoidUnnecessaryBeforeUnloadCheckSync,AvoidCorsURLLoaderRestartOnRedirect,SuppressFullscreenFromUnfocusedView',
  'ThirdPartyStoragePartitioning,TcpPortRandomizationWin,msEdgeUpdateLaunchServicesPreferredVersion',
].join(',')}`;

export async function launchBrowser(args: string[] = []): Promise<Browser> {
  const executablePath = requireBrowser();
  try {
    return await chromium.launch({
      executablePath,
      args: [unusedFeatures, ...args],
      handleSIGINT: false,
      handleSIGTERM: false,
      handleSIGHUP: false,
    });
  } catch (error) {
    throw new UsageError(`The browser ${executablePath} does not start: ${firstLineOf(error)}\n${advice}`);
  }
}
