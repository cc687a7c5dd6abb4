// Imports plugins on their own thread, and notes every file that they import in turn.
import { createRequire, registerHooks } from 'node:module';
import { isAbsolute, join, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { packageOf } from '../config/imports.ts';
import { isFile } from '../files/paths.ts';
import { publicModule, publicModuleUrl } from '../installation.ts';
import { PluginMistake } from './protocol.ts';

/** Marks a specifier that is to be found from the site's folder. */
const fromSite = 'lectern-site:';

const isPath = (specifier: string): boolean => specifier.startsWith('.') || isAbsolute(specifier);

export class PluginImporter {
  private readonly root: string;
  /** The site's config, or where it would be. Only its folder matters. */
  private readonly parent: string;

  /** `onFile` gets each file before it runs. It also gets those whose absence makes an import fail. */
  constructor(root: string, onFile: (file: string) => void) {
    this.root = root;
    this.parent = pathToFileURL(join(root, 'astro.config.mjs')).href;
    registerHooks({
      resolve: (typed, context, next) => {
        // A site may have no node_modules of its own.
        if (typed === publicModule) return { url: publicModuleUrl(), shortCircuit: true };
        const isFromSite = typed.startsWith(fromSite);
        const specifier = isFromSite ? typed.slice(fromSite.length) : typed;
        const parentURL = isFromSite ? this.parent : context.parentURL;
        try {
          const resolved = next(specifier, { ...context, parentURL });
          if (resolved.url.startsWith('file:')) onFile(fileURLToPath(resolved.url));
          return resolved;
        } catch (error) {
          if (parentURL?.startsWith('file:')) onFile(this.missingFile(specifier, parentURL));
          throw error;
        }
      },
    });
  }

  /** Runs a module that the config names. Returns its default export and its file. */
  async import(module: string): Promise<{ exported: unknown; file: string }> {
    const url = this.find(module);
    const namespace = (await import(url)) as { default?: unknown };
    return { exported: namespace.default, file: fileURLToPath(url) };
  }

  private find(module: string): string {
    if (isPath(module) || isFile(resolve(this.root, module))) {
      const url = import.meta.resolve(fromSite + pathToFileURL(this.findPath(module)).href);
      if (isFile(fileURLToPath(url))) return url;
      throw new PluginMistake('there is no such file.', 'Write its path relative to the folder of this config.');
    }
    try {
      return import.meta.resolve(fromSite + module);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'ERR_MODULE_NOT_FOUND') throw error;
      const fix = `Run "npm install ${packageOf(module)}", or give the path of a file, as in "./plugin.js".`;
      throw new PluginMistake('it is not an installed package or a file of the site.', fix);
    }
  }

  /** A path may leave out the extension, or name a folder. */
  private findPath(module: string): string {
    const path = resolve(this.root, module);
    try {
      return createRequire(this.parent).resolve(path);
    } catch {
      return path;
    }
  }

  /** The file whose arrival would fix an import that failed. */
  private missingFile(specifier: string, parentURL: string): string {
    if (isPath(specifier) || specifier.startsWith('file:')) return fileURLToPath(new URL(specifier, parentURL));
    return join(this.root, 'node_modules', packageOf(specifier), 'package.json');
  }
}
