import { t } from '../../i18n/client.ts';

/** The smallest WebAssembly module: its signature and its version. */
const emptyModule = new Uint8Array([0, 0x61, 0x73, 0x6d, 1, 0, 0, 0]);

/** Says why the index could not be loaded. A Content Security Policy may forbid the WebAssembly that searches it. */
export function failureMessage(): string {
  try {
    new WebAssembly.Module(emptyModule);
    return t('searchFailed');
  } catch {
    return t('searchBlocked');
  }
}
