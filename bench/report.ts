// The rows of the benchmark's table. A missed target fails the run.
import type { Weight } from './measure.ts';

export const seconds = (value: number): string => `${value.toFixed(value < 2 ? 2 : 1)} s`;
export const kilobytes = ({ total, script }: Weight): string => `${total.toFixed(1)} kB, script ${script.toFixed(1)}`;

export function report(work: string, figures: string, target = '', met = true): void {
  console.log(`| ${work} | ${figures} | ${target} | ${target && (met ? 'met' : 'MISSED')} |`);
  if (!met) process.exitCode = 1;
}

/** Two times, in seconds. `limit` is the most that the first may be, as a multiple of the second. */
export function compare(work: string, own: number, other: number, name: string, limit?: number): void {
  const figures = `${seconds(own)}; ${name} ${seconds(other)}; ${(own / other).toFixed(2)} ×`;
  report(work, figures, limit ? `${limit} ×` : '', !limit || own / other <= limit);
}

export function atMost(work: string, value: number, limit: number, unit: string): void {
  const written = (each: number): string => `${Math.round(each).toLocaleString('en')} ${unit}`;
  report(work, written(value), written(limit), value <= limit);
}
