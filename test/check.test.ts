import { beforeAll, describe, expect, test } from 'vitest';
import { check, config, expectProblems, picture } from './check-helpers.ts';
import { folder, lectern } from './helpers.ts';
import { lecternInProcess } from './in-process-helpers.ts';
import { java } from './java-helpers.ts';

const noBrowser = { LECTERN_BROWSER: '/nowhere/chromium' };
const noTools = { ...noBrowser, JAVA_HOME: '/nowhere', PATH: '' };

describe('link', () => {
  const links = [
    { label: 'Good', href: '/good/#maps' },
    { label: 'Gone', href: '/gone/' },
    { label: 'Soon', href: '/soon/' },
  ];
  const root = folder({
    'astro.config.mjs': config({ links }).replace('integrations', "base: '/j8/',\n  integrations"),
    'content/a.svg': picture(),
    'content/_Link.astro': '---\nconsole.log("noise");\n---\n<a href={Astro.props.to} id={Astro.props.id}>Link</a>',
    'content/_Faulty.astro': '---\nconst = 1;\n---\n',
    'content/good.md': `# Good\n\n## Maps\n\n[a](./bad.md#bad) [b](/good/present/#/maps) [c](/rss.xml) ![d](./a.svg)\n\n${java('wrong')}`,
    'content/bad.md':
      '---\nkind: deck\n---\n\n::slide{background=./sky.png}\n\n# Bad\n\n[a](./nowhere.md)\n\n[b](./good.md#mpas)\n\n![c](./gone.png)\n\n[d](./soon.md)\n\n:::slides\n[e](#nothing)\n:::\n',
    'content/soon.md': '---\ndraft: true\n---\n\n[a](./later.md)\n\n[b](./missing.md)\n',
    'content/later.md': '---\ndraft: true\ntags: [new]\n---\n\n# Later\n',
    'content/parts.mdx': `import Link from './_Link.astro';\n\n# Parts\n\n${[
      '<Link to="/j8/good/#maps" id="made" /> [a](#made)',
      '<Link to="/j8/godo/" />',
      '<Link to="/j8/good/#lists" />',
      '<Link to="/good/" />',
      '<Link to="/j8/tags/new/" />',
      '[b](#mad)',
    ].join('\n\n')}\n`,
    'content/syntax.mdx': '---\norder: first\n---\n\n# Syntax\n\nThe {name} field\n\n[a](./lost.md)\n',
    'content/throws.mdx': "# Throws\n\n{JSON.parse('wrong')}\n",
    'content/imports.mdx': "import Faulty from './_Faulty.astro';\n\n<Faulty />\n",
  });
  let run;
  beforeAll(async () => void (run = await check(root, ['--only', 'link'], noTools)), 400_000);

  test('passes what leads somewhere, with no browser and no JDK', () => expectProblems(run, 'good.md', []));

  test('reports each dead link, anchor, image and background once, and a link to a draft', () =>
    expectProblems(run, 'bad.md', [
      ['link error', 'sky.png', /does not exist/],
      ['link error', 'nowhere.md', /leads nowhere/],
      ['link error', '#mpas', /Did you mean "#maps"/],
      ['link error', 'gone.png', /does not exist/],
      ['link error', 'soon.md', /leads to a draft/],
      ['link error', '#nothing', /missing anchor/],
    ]));

  test('checks drafts, which may link to drafts', () =>
    expectProblems(run, 'soon.md', [['link error', 'missing.md', /leads nowhere/]]));

  test('follows what components write', () =>
    expectProblems(run, 'parts.mdx', [
      ['link error', '/j8/godo/', /Did you mean "\/j8\/good\/"/],
      ['link error', '#lists', /missing anchor in good.md/],
      ['link error', '"/good/"', /is outside the site's base path/],
      ['link error', '/tags/new/', /leads to a draft/],
      ['link error', '#mad', /Did you mean "#made"/],
    ]));

  test('follows the links of the config', () =>
    expectProblems(run, 'astro.config.mjs', [
      ['link error', '/gone/', /leads nowhere/],
      ['link error', '/soon/', /leads to a draft/],
    ]));

  test('one error hides no other', () => {
    expectProblems(run, 'syntax.mdx', [
      ['source error', 'order', /order/],
      ['source error', '{name}', /backticks/],
      ['link error', 'lost.md', /leads nowhere/],
    ]);
    expectProblems(run, 'throws.mdx', [['source error', 'JSON.parse', /cannot be rendered/]]);
    expect(run.problems.filter(({ file }) => /Faulty|imports/.test(file))).toHaveLength(1);
  });

  test("JSON is the report's object alone, whatever the content prints", () => {
    expect(run.stderr).toContain('noise');
    expect(Object.keys(run.report)).toEqual(['problems', 'snippets']);
    expect(Object.keys(run.report.problems[0])).toEqual(['file', 'line', 'column', 'rule', 'severity', 'message']);
    expect(run.report.snippets).toEqual({ total: 1, compiled: 0, partial: 0, ran: 0, skipped: 0 });
  });
});

describe('the report', () => {
  test('a path reports only its own documents, source problems always, and ends with a summary', async () => {
    const root = folder({
      'astro.config.mjs': config({}),
      'content/a.md': `[dead](./x.md)\n\n\`\`\`jaav\n\`\`\`\n\n${java('int a = 1;')}`,
      'content/b.md': '---\norder: first\n---\n',
    });
    const { status, stdout } = await lectern(['check', 'content/a.md', '--only', 'java'], {
      cwd: root,
      env: noBrowser,
    });
    expect(stdout).toMatch(/^content\/a.md:3:\d+ warning \[source\]/);
    expect(stdout).toMatch(/1 document\n.*1 snippet: 1 compiled, 0 run, 0 skipped\nPassed with 1 warning in/);
    expect(status).toBe(0);
  });

  test('a broken config is a problem in JSON too', async () => {
    const run = await check(folder({ 'astro.config.mjs': config({ titel: 'A' }), 'content/a.md': '' }));
    expectProblems(run, 'astro.config.mjs', [['source error', 'titel', /Did you mean "title"/]]);
    expect(run.status).toBe(1);
  });

  test("annotations are escaped, and their paths start at the repository's root", async () => {
    const root = folder({
      '.git/HEAD': '',
      'site/a, 100%.md': `${java('System.out.println("::error::50%");')}\`\`\`output\nother\n\`\`\`\n`,
    });
    const { status, stdout } = await lectern(['check', '--only', 'java', '--format', 'github'], {
      cwd: `${root}/site`,
    });
    expect(stdout.split('\n').filter((line) => /^\s*::/.test(line))).toEqual([
      expect.stringMatching(/^::error file=site\/a%2C 100%25.md,line=\d+,col=\d+,title=Lectern java::.*%0A.*50%25/),
    ]);
    expect(status).toBe(1);
  });

  test('--dialect decides how a file is read', async () => {
    const root = folder({ 'a.md': '# A\n\n<<< ./missing.js\n' });
    expectProblems(await check(root, ['--only', 'java', '--dialect', 'slidev']), 'a.md', [
      ['source error', '<<<', /missing.js/],
    ]);
  });

  test.each([
    [['--only', 'links'], 'Did you mean "link"?'],
    [['--only', 'java,'], 'is not a rule'],
    [['--only', 'link', '--fix'], 'Add java'],
    [['--shard', '3/2'], 'is not a shard'],
    [['--shard', '0/2'], 'is not a shard'],
    [['--format', 'xml'], 'text, json, github'],
    [['content/_part.md', '--only', 'java'], 'no document of the site'],
    [['--only', 'layout'], 'needs a browser'],
    [['--only', 'java'], 'JDK'],
  ])('%j exits with 2', async (args, message) => {
    const root = folder({ 'astro.config.mjs': config({}), 'content/a.md': java('int a;'), 'content/_part.md': '' });
    const run = await lecternInProcess(['check', ...args], { cwd: root, env: noTools });
    expect(run).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
  });
});

test('shards together report exactly what one run does', async () => {
  const imported = java('', 'file=./_Shown.java');
  const root = folder({
    'astro.config.mjs': config({ links: [{ label: 'Gone', href: '/gone/' }], java: { sources: ['shared'] } }),
    'shared/Shared.java': 'class Shared { int a = "shared"; }',
    'content/_Shown.java': 'class Shown { int a = "shown"; }',
    'content/a.md': `${imported}[a](./x.md)\n`,
    'content/b.md': imported,
    'content/c.md': `${java('int c = "c";')}[c](./a.md#x)\n`,
    'content/d.md': `---\norder: first\n---\n\n${java('int d;', 'skip="why"')}`,
  });
  const reports = [];
  for (const shard of ['1/1', '1/2', '2/2'])
    reports.push((await check(root, ['--only', 'java,link', '--shard', shard], noBrowser)).report);
  const [whole, ...parts] = reports;
  const listed = ({ problems }) => problems.map((problem) => JSON.stringify(problem));
  expect(whole.problems).toHaveLength(7);
  expect(parts.flatMap(listed).sort()).toEqual(listed(whole).sort());
  for (const [name, sum] of Object.entries(whole.snippets))
    expect(parts[0].snippets[name] + parts[1].snippets[name]).toBe(sum);
  expect(parts.map(({ snippets }) => snippets.total)).toEqual([2, 2]);
});
