import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { foldersUpFrom } from '../../folders-up.ts';
import type { Built } from './build-tool.ts';

const mark = 'lectern-class-path ';

/** Gives each Java module a task that builds its classes and prints them. It is written for Gradle 4.4 to 9. */
const initScript = `
allprojects { module ->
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
        println '${mark}' + groovy.json.JsonOutput.toJson([
          classes: sets.main.output.files*.path,
          dependencies: (sets.main.compileClasspath + needed()).files*.path,
          release: (release ?: source).toString(),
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

export function gradleArguments(scratch: string): string[] {
  const script = join(scratch, 'lectern.gradle');
  writeFileSync(script, initScript);
  const options = ['--quiet', '--no-daemon', '-Dorg.gradle.configuration-cache=false'];
  return [...options, '--init-script', script, 'lecternClassPath'];
}

export function readGradleLog(log: string): Built {
  const modules = log
    .split('\n')
    .filter((line) => line.startsWith(mark))
    .map((line) => JSON.parse(line.slice(mark.length)) as Omit<Built, 'release'> & { release: string });
  const classes = modules.flatMap((module) => module.classes);
  const releases = modules.map(({ release }) => Number(release.replace(/^1\./, ''))).filter(Boolean);
  return {
    classes,
    dependencies: modules.flatMap((module) => module.dependencies).filter((entry) => !classes.includes(entry)),
    release: releases.length > 0 ? Math.max(...releases) : undefined,
  };
}
