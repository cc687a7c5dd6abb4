// The commands and their flags.
import { Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import { registered } from '../build/registered-adapters.ts';
import { asUsageError } from '../files/full-disk.ts';
import { version } from '../installation.ts';
import { formatProblems } from '../input/format-problems.ts';
import { timeLimit } from '../limits/time-limit.ts';
import { count, sortProblems } from '../problems/print.ts';
import { ContentError, messageOf } from '../problems/problem.ts';
import type { Flags } from './check.ts';

function port(value: string): number {
  if (!/^\d{1,5}$/.test(value) || Number(value) > 65535)
    throw new InvalidArgumentError('A port is a number up to 65535.');
  return Number(value);
}

export const cli = new Command('lectern')
  .description('One Markdown or MDX file becomes a searchable page and a presentation, with its Java code checked.')
  .version(version(), '-v, --version')
  .showHelpAfterError('Add --help for the usage.')
  .exitOverride();

const dialects = ['lectern', ...registered.flatMap(({ documents }) => documents.dialects)];

/** A command that reads content. Each one's code is loaded only when it runs. */
const reading = (usage: string, description: string): Command =>
  cli
    .command(usage)
    .description(description)
    .hook('preAction', () => {
      // A wrong setting is refused here, and not blamed on the first document that needs it.
      timeLimit();
    })
    .addOption(new Option('--dialect <name>', 'read the files as this tool does').choices(dialects));

/** Adds the flags of the room to a command that serves the site. */
const withRoom = (command: Command): Command =>
  command
    .option('--room', 'also listen for phones: a remote, and an audience that follows and votes')
    .option('--host <address>', "where the room listens (default: this machine's address on the local network)")
    .option('--public-url <url>', "the room's address behind a tunnel or proxy");

cli
  .command('init [dir]')
  .description('start a site: an article, a deck, a config and workflows')
  .action(async (dir) => (await import('./init.ts')).init(dir));

withRoom(reading('dev [path]', 'preview a folder or a file while you edit it'))
  .option('--port <number>', 'the port to listen on (default: 4321, or the next free one)', port)
  .option('--check', 'show what check finds in the open document (this runs its snippets)')
  .action(async (path, options) => (await import('./dev.ts')).dev(path, options));

reading('build [path]', 'write the static site')
  .option('--out <dir>', "the folder to write (default: the config's outDir, or dist)")
  .option('--base <path>', 'the path that the site is served under, like /talks/')
  .option('--site <url>', "the site's address, for canonical links, the sitemap and RSS")
  .option('--no-notes', 'leave the speaker notes out of every file')
  .option('--drafts', 'include drafts')
  .action(async (path, options) => (await import('./build.ts')).build(path, options));

cli
  .command('preview')
  .description('serve a built site')
  .option('--out <dir>', "the folder that build wrote (default: the config's outDir, or dist)")
  .option('--port <number>', 'the port to listen on (default: 4321, or a free one)', port)
  .action(async (options) => (await import('./preview.ts')).preview(options));

withRoom(reading('serve [path]', 'build the site, serve it, and run its live Java'))
  .option('--port <number>', 'the port to listen on (default: 4321, or a free one)', port)
  .action(async (path, options) => (await import('./serve.ts')).serve(path, options));

reading('check [path]', 'verify the code, links, slide layout and accessibility')
  .option('--only <rules>', 'one or more of java, snippet, link, layout and a11y, separated by commas')
  .addOption(
    new Option('--format <format>', 'the format of the report').choices(['text', 'json', 'github']).default('text'),
  )
  .option('--fix', 'run the code, and update output blocks, traces and results')
  .option('--shard <K/N>', 'check only the Kth of N parts, for a CI matrix')
  .option('--java-project <dir>', 'a Maven or Gradle project, whose classes and dependencies the snippets see')
  .option('--class-path <paths>', 'jars and folders that the snippets see, written as for java -cp (* is allowed)')
  .option('--lenient', 'allow Java fragments: missing imports, "..." and names that are not declared')
  .option('--skip-newer', 'leave out the snippets that need a later JDK, instead of failing')
  .option('--baseline <file>', 'accept the problems that this file records, and fail only on new ones')
  .option('--update-baseline', 'record the current problems in that file')
  .addOption(new Option('--watch', 'check again after each save').conflicts(['fix', 'updateBaseline']))
  .action(async (path, options: { watch?: boolean } & Flags) => {
    if (options.watch) await (await import('./check-watch.ts')).checkAndWatch(path, options);
    else await (await import('./check.ts')).check(path, options);
  });

reading('export <file>', 'write one presentation as a PDF, a PowerPoint file, pictures or one HTML file')
  .addOption(
    new Option('--format <format>', 'the format to write')
      .choices(['pdf', 'pptx', 'png', 'html'])
      .makeOptionMandatory(),
  )
  .requiredOption('--out <path>', 'the file to write; for png, the folder')
  .option('--steps', 'a page for each step of a slide')
  .option('--handout', 'put the notes under each slide (pdf and png)')
  .option('--no-notes', 'leave the speaker notes out')
  .option('--offline', 'do not load images from other servers')
  .option('--site <url>', "the site's address, for links to its other pages")
  .action(async (file, options) => (await import('./export.ts')).exportDeck(file, options));

reading('diff [path]', 'show which slides and sections have changed')
  .requiredOption('--against <ref>', 'the branch, tag or commit to compare the working tree with')
  .requiredOption('--out <dir>', 'the folder for the report')
  .action(async (path, options) => (await import('./diff.ts')).diff(path, options));

cli
  .command('lsp')
  .description('start a language server for an editor')
  .option('--stdio', 'use standard input and output (this is the default)')
  .option('--baseline <file>', 'leave out the problems that this file records')
  .action(async (options) => (await import('./lsp.ts')).lsp(options));

function statusOf(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode ? 2 : 0;
  if (error instanceof ContentError) {
    const errors = sortProblems(error.problems).filter(({ severity }) => severity === 'error');
    console.error(`${formatProblems(error.problems)}\nStopped at ${count(errors.length, 'error')}.`);
    return 1;
  }
  const explained = asUsageError(error);
  if (process.env.LECTERN_DEBUG) console.error(error);
  else console.error(explained?.message ?? `Lectern failed: ${messageOf(error)}`);
  return 2;
}

/** Runs the command that the arguments name, and gives its exit status. */
export async function runCommand(args: string[]): Promise<number> {
  try {
    await cli.parseAsync(args, { from: 'user' });
    return Number(process.exitCode ?? 0);
  } catch (error) {
    return statusOf(error);
  }
}
