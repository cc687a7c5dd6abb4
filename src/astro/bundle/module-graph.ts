// The modules that the bundler has read, and what follows from them.
import { isAbsolute, normalize } from 'node:path';
import type { Plugin } from 'vite';
import { isInside } from '../../input/project-files.ts';
import { packageFile } from '../../installation.ts';
import { modulePattern } from '../mdx-module.ts';
import { isInstalled } from './inputs.ts';
import { isRepeatable } from './repeatable.ts';

interface Module {
  /** After all compilers. Only the author's modules have it. */
  code?: string;
  imports: string[];
}

/** What Astro's compilers import into every component and MDX file. */
const astroRuntime =
  /^astro\/(compiler-runtime|jsx-runtime)$|\/node_modules\/(astro\/dist\/(runtime|jsx-runtime)|@astrojs\/runtime)\//;
/** A style sheet, or the style or the script of a component. None of them runs while a page is rendered. */
const forBrowser = /(?<!\.module)\.(css|scss|sass|less)$|\?astro&type=(style|script)&/;
/** `astro:content`, `astro:assets` and their like, which need the rest of Astro's build. */
const astroService = /^\0?(virtual:)?astro:|\/astro\/(components\/(Image|Picture|Font)|dist\/assets\/(index|internal))/;
const markdownFile = /\.(mdx?|markdown|mdown|mkdn?|mdwn|qmd)$/i;

const fileOf = (id: string): string => normalize(id.replace(/\?.*/s, ''));
const isLecterns = (file: string): boolean => isInside(packageFile('src'), file);

export class ModuleGraph {
  /** The modules that render pages, by their ids. */
  private readonly server = new Map<string, Module>();
  /** The files of all modules, those for the browser included, but for Lectern's own. */
  readonly files = new Set<string>();
  private readonly repeatable = new Map<string, boolean>();

  plugin(): Plugin {
    const { server, files } = this;
    return {
      name: 'lectern:module-graph',
      buildEnd() {
        for (const id of this.getModuleIds()) {
          const file = fileOf(id);
          const isFile = isAbsolute(file) && !isLecterns(file) && !modulePattern.test(file);
          if (isFile) files.add(file);
          const info = this.environment.name === 'prerender' ? this.getModuleInfo(id) : null;
          if (!info) continue;
          const code = isFile && !isInstalled(file) ? (info.code ?? undefined) : undefined;
          server.set(id, { code, imports: [...info.importedIds, ...info.dynamicallyImportedIds] });
        }
      },
    };
  }

  /** Whether the code that starts at these modules works only within Astro's own build. */
  needsWholeBuild(starts: string[]): boolean {
    // Astro would publish the private text of such a file, and only its own build is searched for that.
    if (this.files.values().some((file) => markdownFile.test(file))) return true;
    return this.reachedFrom(starts).some((id) => astroService.test(id));
  }

  /** Whether all that a module imports gives the same result in every run. */
  importsAreRepeatable(start: string): boolean {
    const imported = this.reachedFrom([start]).slice(1);
    return this.server.has(start) && imported.every((id) => this.isRepeatable(id));
  }

  private isRepeatable(id: string): boolean {
    if (forBrowser.test(id)) return true;
    let answer = this.repeatable.get(id);
    if (answer === undefined) {
      const code = this.server.get(id)?.code;
      answer = code !== undefined && isRepeatable(code);
      this.repeatable.set(id, answer);
    }
    return answer;
  }

  /** These modules, and all that they lead to, but for Astro's runtime. */
  private reachedFrom(starts: string[]): string[] {
    // The loop also visits the modules that it adds.
    const reached = new Set(starts);
    for (const id of reached) {
      const imports = this.server.get(id)?.imports ?? [];
      for (const imported of imports) if (!astroRuntime.test(imported)) reached.add(imported);
    }
    return [...reached];
  }
}
