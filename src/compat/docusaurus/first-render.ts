// Works out the values that a React component shows at first. Its code is read, never run.
import { basename, dirname, join } from 'node:path';
import { readText } from '../../input/load.ts';
import type { ProjectFiles } from '../../input/project-files.ts';
import { Modules } from '../shared/script/modules.ts';
import { withoutSiteAlias } from './site-alias.ts';

const hooksFile = 'lectern-react-hooks.js';
const hooks = `
export const useState = (first) => [typeof first === 'function' ? first() : first, () => {}];
export const useMemo = (compute) => compute();
export const useEffect = () => {};
export default { useState, useMemo, useEffect };`;

/** Matches the module's name in `from 'react'`. */
const importedName = /(?<=\bfrom\s*['"])[^'"\n]+(?=['"])/g;

/** The default export of a module, as if that lay beside `document`. */
export function valueAtFirstRender(module: string, document: string, files: ProjectFiles): unknown {
  const entry = join(dirname(document), 'lectern-inline-component.js');
  const modules = new Modules((file) => {
    if (basename(file) === hooksFile) return hooks;
    const text = file === entry ? module : readText(file, files);
    const followable = (name: string): string =>
      name === 'react' ? `./${hooksFile}` : withoutSiteAlias(name, file, files);
    return text?.replace(importedName, followable);
  });
  return modules.defaultOf(entry);
}
