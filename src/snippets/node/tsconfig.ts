// Lectern and a snippet's own process both use this, so it imports nothing else of Lectern's.
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type * as TypeScript from 'typescript';

export type Compiler = typeof TypeScript;

/** The project's own `typescript` package. Version 7 has no compiler API. */
export function requireCompiler(root: string): Partial<Compiler> | undefined {
  try {
    return createRequire(join(root, 'package.json'))('typescript') as Partial<Compiler>;
  } catch {
    return undefined;
  }
}

/** Reads a tsconfig.json and those that it extends, and tells `onRead` of each. It throws if it cannot. */
export function readTsconfig(
  ts: Compiler,
  config: string,
  onRead: (file: string) => void,
): TypeScript.ParsedCommandLine {
  const host: TypeScript.ParseConfigFileHost = {
    ...ts.sys,
    readFile(file) {
      onRead(file);
      return ts.sys.readFile(file);
    },
    onUnRecoverableConfigFileDiagnostic({ messageText }) {
      throw new Error(`${config} cannot be read: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`);
    },
  };
  return ts.getParsedCommandLineOfConfigFile(config, {}, host) ?? { options: {}, fileNames: [], errors: [] };
}
