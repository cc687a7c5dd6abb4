import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { foldersUpFrom } from '../../snippets/folders-up.ts';
import type { Toolchain } from '../tools/toolchain.ts';
import { highestRelease, releaseNumber, type Answer, type Failure, type Inputs, type Question } from './answer.ts';
import { reasonIn, runBuildTool } from './build-tool.ts';

const mark = 'lectern-class-path ';

/** What the init script prints for each module, as JSON. */
interface Module extends Inputs {
  classes: string[];
  dependencies: string[];
  release: string;
}

/** Gives each Java module a task that builds its classes and prints them. It is written for Gradle 4.4 to 9. */
const initScript = `
allprojects { module ->
  if (module.hasProperty('lectern.rebuild')) {
    module.tasks.withType(AbstractCompile) { it.outputs.upToDateWhen { false } }
    module.tasks.withType(ProcessResources) { it.outputs.upToDateWhen { false } }
  }
  module.plugins.withId('java') {
    module.tasks.create('lecternClassPath') { task ->
      def sets = module.sourceSets
      def needed = { sets.test.compileClasspath + sets.test.runtimeClasspath - sets.test.output }
      def compiler = module.tasks.getByName('compileJava')
      task.dependsOn 'classes', module.configurations.testCompileClasspath, module.configurations.testRuntimeClasspath
      task.doLast {
        def release = compiler.options.hasProperty('release') ? compiler.options.release.orNull : null
        // Unless the build states a level, it is that of Gradle's own JVM, as far as this Gradle can count.
        def source = compiler.sourceCompatibility == JavaVersion.current().toString() ? '' : compiler.sourceCompatibility
        def all = module.rootProject.allprojects
        def sources = all.findAll { it.plugins.hasPlugin('java') }.collectMany { other ->
          other.sourceSets.main.allSource.srcDirs.findAll { !it.toPath().startsWith(other.buildDir.toPath()) }
        }
        def home = module.gradle.gradleUserHomeDir
        println '${mark}' + groovy.json.JsonOutput.toJson([
          classes: sets.main.output.files*.path,
          dependencies: (sets.main.compileClasspath + needed()).files*.path,
          release: (release ?: source).toString(),
          moduleFolders: all*.projectDir*.path + module.gradle.includedBuilds*.projectDir*.path,
          sourceFolders: sources*.path + new File(home, 'init.d').path,
          files: ['gradle.properties', 'init.gradle', 'init.gradle.kts'].collect { new File(home, it).path },
        ])
      }
    }
  }
}
`;

/** The folder of the settings file of the build that a module belongs to. */
export function gradleRootOf(folder: string): string {
  const hasSettings = (each: string): boolean =>
    ['settings.gradle', 'settings.gradle.kts'].some((name) => existsSync(join(each, name)));
  return foldersUpFrom(folder).find(hasSettings) ?? folder;
}

/** The task reads the project as it runs, which the configuration cache forbids. Isolated projects need that cache. */
const switchedOff = [
  'configuration-cache',
  'unsafe.configuration-cache',
  'isolated-projects',
  'unsafe.isolated-projects',
];

export async function askGradle({ program, folder, rebuild }: Question, tools: Toolchain): Promise<Answer | Failure> {
  const script = join(tools.scratch, 'lectern.gradle');
  writeFileSync(script, initScript);
  const args = [
    '--quiet',
    '--no-daemon',
    ...switchedOff.map((feature) => `-Dorg.gradle.${feature}=false`),
    ...(rebuild ? ['-Plectern.rebuild', '--no-build-cache'] : []),
    ...['--init-script', script, 'lecternClassPath'],
  ];
  const { ok, log } = await runBuildTool(program, args, folder);
  return ok ? answerIn(log) : { reason: reasonIn(log) };
}

function answerIn(log: string): Answer {
  const modules = log
    .split('\n')
    .filter((line) => line.startsWith(mark))
    .map((line) => JSON.parse(line.slice(mark.length)) as Module);
  const ofAll = (key: Exclude<keyof Module, 'release'>): string[] => [...new Set(modules.flatMap((each) => each[key]))];
  const classes = ofAll('classes');
  return {
    classes,
    dependencies: ofAll('dependencies').filter((entry) => !classes.includes(entry)),
    release: highestRelease(modules.map(({ release }) => releaseNumber(release))),
    inputs: { moduleFolders: ofAll('moduleFolders'), sourceFolders: ofAll('sourceFolders'), files: ofAll('files') },
  };
}
