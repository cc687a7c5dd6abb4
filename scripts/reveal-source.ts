// Bundles reveal.js from its source, so that the parts which Lectern turns off load only where a site may turn them on.
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type { Plugin } from 'rolldown';

const source = join(createRequire(import.meta.url).resolve('reveal.js'), '../../js');
const optional = ['controls', 'jumptoslide', 'overview', 'scrollview'];

/** Stands where reveal.js imports a controller. Until the real one is given, each of its methods answers `false`. */
const standIn = `
let Controller = function () { return new Proxy({}, { get: () => () => false }); };
export const replace = (real) => { Controller = real; };
export { Controller as default };`;

/** Importing this module puts the real controllers in place. */
const extras = optional.map(
  (name) => `
import ${name} from ${JSON.stringify(join(source, `controllers/${name}.js`))};
import { replace as replace_${name} } from './controllers/${name}';
replace_${name}(${name});`,
);

export const revealSource: Plugin = {
  name: 'lectern:reveal',
  resolveId(id) {
    if (id === 'reveal.js') return join(source, 'index.ts');
    if (id === 'virtual:lectern/reveal-extras') return 'reveal-extras';
    return optional.some((name) => id === `./controllers/${name}`) ? `\0${id}` : undefined;
  },
  load(id) {
    if (id === 'reveal-extras') return extras.join('');
    return id.startsWith('\0./controllers/') ? standIn : undefined;
  },
};
