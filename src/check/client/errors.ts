import { type Finding, originOf } from './origin.ts';

export interface ScriptError extends Finding {
  message: string;
  /** The line and column in the built page, if the script is written there. */
  inHtml?: [number, number];
}

export const scriptErrors: ScriptError[] = [];

export function recordErrors(): void {
  const record = (message: string, inHtml?: [number, number]): void =>
    void scriptErrors.push({
      ...originOf(document.currentScript ?? document.querySelector('.slides section[id].present')),
      message: message.replace(/^Uncaught /, ''),
      inHtml,
    });
  const isHere = (url: string): boolean => url.split('#')[0] === location.href.split('#')[0];
  addEventListener('error', ({ message, filename, lineno, colno }) => {
    // Chromium's notice that an observer will run again in the next frame is no fault.
    if (!message.startsWith('ResizeObserver loop')) record(message, isHere(filename) ? [lineno, colno] : undefined);
  });
  addEventListener('unhandledrejection', ({ reason }) => {
    const [, url = '', line, column] =
      /(http:\S+):(\d+):(\d+)\)?$/m.exec((reason as Error | undefined)?.stack ?? '') ?? [];
    record(String(reason), isHere(url) ? [Number(line), Number(column)] : undefined);
  });
}
