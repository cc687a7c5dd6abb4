import type { HydrationFailure } from '../../page/client/islands/hydrated.ts';
import { type Finding, originOf } from './origin.ts';

export interface ScriptError extends Finding {
  message: string;
  /** The line and column in the built page, if the script is written there. */
  inHtml?: [number, number];
}

export const scriptErrors: ScriptError[] = [];

export function recordErrors(): void {
  const record = (message: string, error: unknown, inHtml?: [number, number]): void =>
    void scriptErrors.push({
      ...originOf(
        document.currentScript ?? islandThatThrew(error) ?? document.querySelector('.slides section[id].present'),
      ),
      message: message.replace(/^Uncaught /, ''),
      inHtml,
    });
  const isHere = (url: string): boolean => url.split('#')[0] === location.href.split('#')[0];
  addEventListener('error', ({ message, error, filename, lineno, colno }) => {
    // Chromium's notice that an observer will run again in the next frame is not an error.
    if (!message.startsWith('ResizeObserver loop'))
      record(message, error, isHere(filename) ? [lineno, colno] : undefined);
  });
  addEventListener('astro:hydration-error', (event) => {
    const { target, detail } = event as HydrationFailure;
    scriptErrors.push({ ...originOf(target as Element), message: String(detail.error) });
  });
  addEventListener('unhandledrejection', ({ reason }) => {
    const [, url = '', line, column] =
      /(http:\S+):(\d+):(\d+)\)?$/m.exec((reason as Error | undefined)?.stack ?? '') ?? [];
    record(String(reason), reason, isHere(url) ? [Number(line), Number(column)] : undefined);
  });
}

/** The first island whose component is in an error's stack. A framework reports such an error later, from its own code. */
function islandThatThrew(error: unknown): Element | undefined {
  const stack = (error as Error | undefined)?.stack ?? '';
  const islands = [...document.querySelectorAll('astro-island[component-url]')];
  return islands.find((island) => stack.includes(String(island.getAttribute('component-url'))));
}
