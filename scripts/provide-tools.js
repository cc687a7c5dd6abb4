// Installs the tests' tools ahead of them. `npm test` names any that are still missing.
import { provideTools } from './test-tools.js';

await provideTools();
