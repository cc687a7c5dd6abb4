import { type Finding, originOf } from './origin.ts';

export interface ScriptError extends Finding {
  message: string;
  /** The line in the built page, if the script is written there. */
  htmlLine?: number;
}

export const scriptErrors: ScriptError[] = [];

export function recordErrors(): void {
  const record = (message: string, htmlLine?: number): void =>
    void scriptErrors.push({
      ...originOf(document.currentScript ?? document.querySelector('.slides section[id].present')),
      message: message.replace(/^Uncaught /, ''),
      htmlLine,
    });
  const isHere = (url: string): boolean => url.split('#')[0] === location.href.split('#')[0];
  addEventListener('error', ({ message, filename, lineno }) => {
    // Chromium's notice that an observer will run again in the next frame is no fault.
    if (!message.startsWith('ResizeObserver loop')) record(message, isHere(filename) ? lineno : undefined);
  });
  addEventListener('unhandledrejection', ({ reason }) => {
    const [, url = '', line] = /(http:\S+):(\d+):\d+\)?$/m.exec((reason as Error | undefined)?.stack ?? '') ?? [];
    record(String(reason), isHere(url) ? Number(line) : undefined);
  });
}
