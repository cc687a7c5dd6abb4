// A module sees its siblings only if Maven starts from a POM that lists it, and nothing in the module names that POM.
import { readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { isFile } from '../../files/paths.ts';
import { decode } from '../../input/decode.ts';
import { foldersUpFrom } from '../../snippets/folders-up.ts';
import { child, parseXml, type XmlElement } from '../libraries/pom.ts';

/**
 * The folders whose POM may list a module, directly or not, from the outermost inwards. Only Maven can tell which of
 * them do, as that depends on profiles and properties.
 */
export function possibleReactors(module: string): string[] {
  const found = new Set([module]);
  for (const folder of found) {
    for (const other of [...foldersUpFrom(folder), ...parentFolder(folder)]) {
      if (mayList(other, folder)) found.add(other);
    }
  }
  found.delete(module);
  return [...found].reverse();
}

function pomIn(folder: string): XmlElement | undefined {
  const file = join(folder, 'pom.xml');
  return isFile(file) ? parseXml(decode(readFileSync(file)).text) : undefined;
}

/** A POM names a module or its parent by the folder or by the file. */
function folderNamed(path: string, from: string): string {
  const named = resolve(from, path.trim().replaceAll('\\', '/'));
  return isFile(named) ? dirname(named) : named;
}

/** In a flat layout, the parent lies beside its modules. */
function parentFolder(folder: string): string[] {
  const path = child(pomIn(folder), 'parent', 'relativePath')?.text;
  return path ? [folderNamed(path, folder)] : [];
}

function mayList(folder: string, module: string): boolean {
  const project = pomIn(folder);
  if (!project) return false;
  const sections = [project, ...(child(project, 'profiles')?.children ?? [])];
  const lists = sections.flatMap((section) => child(section, 'modules') ?? child(section, 'subprojects') ?? []);
  const paths = lists.flatMap((list) => list.children).map(({ text }) => text);
  if (paths.some((path) => path.includes('${') || folderNamed(path, folder) === module)) return true;

  // From model 4.1.0, a POM that lists no subprojects has those in its folder.
  const isOldModel = child(project, 'modelVersion')?.text.trim() === '4.0.0';
  const discovers = lists.length === 0 && !isOldModel && child(project, 'packaging')?.text.trim() === 'pom';
  return discovers && dirname(module) === folder;
}
