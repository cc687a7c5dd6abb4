import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { folder, lectern, readFiles, repository } from './helpers.ts';

test("here and in a new site, a contributor's code never runs with a secret or a token that can write", async () => {
  const site = folder();
  await lectern(['init'], { cwd: site });
  for (const root of [repository, site]) {
    const files = readFiles(join(root, '.github/workflows'));
    expect(files['check.yml']).toContain('check --format github');
    expect(files['deploy.yml']).toContain('steps.pages.outputs.base_path');
    for (const text of Object.values(files)) {
      expect(text).not.toMatch(/secrets\.\w|pull_request_target/);
      const workflow = parse(text);
      for (const { permissions = workflow.permissions, steps } of Object.values(workflow.jobs)) {
        if (!steps.some((step) => step.run)) continue;
        expect(new Set(Object.values(permissions))).toEqual(new Set(['read']));
        expect(steps.filter((step) => step.run?.includes('${{'))).toEqual([]);
      }
    }
  }
});
