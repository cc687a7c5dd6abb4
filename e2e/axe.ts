import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { Page } from '@playwright/test';

const axeSource = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');

/** The tags of axe's rules for WCAG 2.2 AA. */
export const wcag = ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa', 'wcag22aa'];

interface Audit {
  /** A selector. Without one, the whole page is audited. */
  within?: string;
  /** Tags or rules. Without them, all of axe's usual rules run. */
  only?: string[];
  /** Also asks for the 7:1 contrast of AAA. */
  enhanced?: boolean;
}

/** What axe finds wrong, a line for each element. */
export async function violations(page: Page, audit: Audit = {}): Promise<string[]> {
  if (await page.evaluate(() => !('axe' in window))) await page.evaluate(`${axeSource}\nundefined`);
  return page.evaluate(async ({ within, only, enhanced }) => {
    const found = await window.axe.run(within ?? document, {
      ...(only && { runOnly: only }),
      ...(enhanced && { rules: { 'color-contrast-enhanced': { enabled: true } } }),
      // Describing each element that passes takes longer than the audit.
      resultTypes: ['violations'],
      selectors: false,
    });
    return found.violations.flatMap(({ id, nodes }) =>
      nodes.map(({ html, failureSummary }) => `${id}: ${html.slice(0, 200)} ${failureSummary}`),
    );
  }, audit);
}
