// Bundles reveal.js from its source, so that the parts which most decks do not need load only where they are used.
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type { Plugin } from 'rolldown';

const source = join(createRequire(import.meta.url).resolve('reveal.js'), '../../js');
const optional = ['controls', 'jumptoslide', 'overview', 'scrollview', 'printview', 'autoanimate'];

/** Importing `virtual:lectern/NAME` puts these real controllers in place. A site's own settings may need any. */
const groups = new Map([
  ['reveal-extras', optional],
  ['reveal-print', ['printview']],
  ['reveal-animate', ['autoanimate']],
]);

/** Stands where reveal.js imports a controller. Until the real one is given, each of its methods answers `false`. */
const standIn = `
let Controller = function () { return new Proxy({}, { get: () => () => false }); };
export const replace = (real) => { Controller = real; };
export { Controller as default };`;

const install = (name: string): string => `
import ${name} from ${JSON.stringify(join(source, `controllers/${name}.js`))};
import { replace as replace_${name} } from './controllers/${name}';
replace_${name}(${name});`;

export const revealSource: Plugin = {
  name: 'lectern:reveal',
  resolveId(id) {
    if (id === 'reveal.js') return join(source, 'index.ts');
    const group = id.replace('virtual:lectern/', '');
    if (groups.has(group)) return group;
    return optional.some((name) => id === `./controllers/${name}`) ? `\0${id}` : undefined;
  },
  load(id) {
    const controllers = groups.get(id);
    if (controllers) return controllers.map(install).join('');
    return id.startsWith('\0./controllers/') ? standIn : undefined;
  },
};
