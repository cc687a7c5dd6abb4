import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { folder } from '../../test/helpers.ts';
import { addToJobSummary } from './job-summary.ts';

test("a summary stays within GitHub's limit, keeps the errors and counts what it leaves out", () => {
  const file = join(folder(), 'summary.md');
  vi.stubEnv('GITHUB_STEP_SUMMARY', file);
  const place = { file: join(file, '../a.md'), line: 1, column: 1, rule: 'link' };
  const warnings = Array(100).fill({ ...place, severity: 'warning', message: '流'.repeat(10_000) });
  addToJobSummary([...warnings, { ...place, severity: 'error', message: 'The only error.' }], 'Failed.');
  const summary = readFileSync(file, 'utf8');
  expect(Buffer.byteLength(summary)).toBeLessThan(2 ** 20);
  expect(summary).toContain('The only error.');
  expect(summary).toContain(`The log has ${100 - summary.match(/ warning /g).length} more problems`);
});
