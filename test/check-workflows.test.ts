import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { parse } from 'yaml';
import { tarballName } from '../src/cli/pack.ts';
import { folder, lectern, readFiles, repository } from './helpers.ts';

// With a file in the place of Lectern's copy, `init` does not spend seconds on packing one.
const site = folder({ [`vendor/${tarballName()}`]: '' });
beforeAll(() => lectern(['init'], { cwd: site }));

const stepsOf = (root) =>
  Object.values(readFiles(join(root, '.github/workflows')))
    .flatMap((text) => Object.values(parse(text).jobs))
    .flatMap((job) => job.steps);

test("here and in a new site, a contributor's code never runs with a secret or a token that can write", () => {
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

test("each job of a new site that builds it has a JDK, without which Java's types are left out", () => {
  const workflows = Object.values(readFiles(join(site, '.github/workflows'))).map((text) => parse(text));
  const jobs = workflows.flatMap((workflow) => Object.values(workflow.jobs));
  const building = jobs.filter(({ steps }) => steps.some(({ run }) => run?.includes('lectern build')));
  expect(building).toHaveLength(2);
  for (const { steps } of building) expect(steps.map(({ uses }) => uses).join()).toContain('actions/setup-java');
});

test('no action is of a version for Node 20, and hidden files such as .well-known are deployed', () => {
  const oldestForNode24 = {
    'actions/cache': 5,
    'actions/checkout': 5,
    'actions/configure-pages': 6,
    'actions/deploy-pages': 5,
    'actions/setup-java': 5,
    'actions/setup-node': 5,
    'actions/upload-artifact': 6,
    'actions/upload-pages-artifact': 5,
  };
  for (const root of [repository, site]) {
    const actions = stepsOf(root).filter((step) => step.uses);
    for (const { uses } of actions) {
      const [name, version] = uses.split('@v');
      expect(Number(version), uses).toBeGreaterThanOrEqual(oldestForNode24[name]);
    }
    const upload = actions.find(({ uses }) => uses.startsWith('actions/upload-pages-artifact'));
    expect(upload.with['include-hidden-files']).toBe(true);
  }
});

test("the job's summary has every problem, as text, though GitHub annotates only ten", async () => {
  const links = Array.from({ length: 25 }, (_, index) => `[a](/gone-${index}/) <b>bold</b>`);
  const cwd = folder({ 'text/a.md': `# A\n\n${links.join('\n\n')}`, 'summary.txt': 'Earlier.\n' });
  const env = { GITHUB_STEP_SUMMARY: join(cwd, 'summary.txt'), NO_COLOR: undefined, FORCE_COLOR: '1' };
  const { status } = await lectern(['check', 'text', '--only', 'link', '--format', 'github'], { cwd, env });
  expect(status).toBe(1);
  const summary = readFileSync(env.GITHUB_STEP_SUMMARY, 'utf8');
  expect(summary.match(/text\/a\.md:\d+:\d+ error \[link\]/g)).toHaveLength(25);
  expect(summary).toContain('Failed with 25 errors');
  const outsideCode = summary.split('\n').filter((line) => line && !line.startsWith('    '));
  expect(outsideCode).toEqual(['Earlier.', '## Lectern check']);
});
