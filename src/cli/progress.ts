import { styleText } from 'node:util';

export interface Progress {
  (done: number, total: number): void;
  end: () => void;
}

/** Says how far long work has come, on standard error: in place on a terminal, else a line every few seconds. */
export function progress(label: string): Progress {
  const { isTTY } = process.stderr;
  let [last, shown] = [performance.now(), false];
  const report = (done: number, total: number): void => {
    if (performance.now() - last < (isTTY ? 100 : 2000)) return;
    [last, shown] = [performance.now(), true];
    const line = `${label} ${done}/${total}`;
    process.stderr.write(isTTY ? `\r\x1b[K${styleText('dim', line, { stream: process.stderr })}` : `${line}\n`);
  };
  return Object.assign(report, { end: () => void (isTTY && shown && process.stderr.write('\r\x1b[K')) });
}
