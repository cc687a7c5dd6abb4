import { createPrivateKey } from 'node:crypto';
import { readFileSync, statSync } from 'node:fs';
import { relative, sep } from 'node:path';

const words = (text: string): Set<string> => new Set(text.trim().split(/\s+/));

/** A name that starts with a dot is private, but for these, which a project shares and a manual may link to. */
const sharedNames = words(`
  .attachments .azuredevops .babelrc .browserslistrc .changeset .circleci .clang-format .clang-tidy .devcontainer
  .dockerignore .editorconfig .eslintignore .eslintrc .flake8 .gitattributes .gitbook .github .gitignore .gitlab
  .gitlab-ci .golangci .husky .java-version .markdownlint .mvn .node-version .npmignore .nvmrc .pnpm .pre-commit-config
  .prettierignore .prettierrc .pylintrc .python-version .readthedocs .rubocop .sdkmanrc .storybook .stylelintrc
  .tool-versions .travis .vitepress .vscode .vuepress .well-known
`);

/** Matches `.eslintrc` in `.eslintrc.json`. */
const hiddenName = /^\.[^.]*/;
/** Matches `chart.png`. Pictures, films and fonts are often kept in a hidden folder. */
const mediaFile = /\.(apng|avif|gif|ico|jpe?g|png|svg|webp|mp[34]|ogg|wav|webm|[ot]tf|woff2?)$/;
/** Matches `id_rsa`, but not `id_rsa.pub`. */
const loginFile = /^(id_(rsa|dsa|ecdsa|ed25519)(_sk)?|_netrc|credentials(\.json)?)$/;
/** Matches `prod.env` and `server.p12`. */
const secretsFile = /\.(env|jks|jceks|keystore|p12|pfx|kdbx|keytab|tfstate)$/;
/** Matches the start of a key in PEM, also inside a JSON string, but not code that only names the first line. */
const pemKey = /-----BEGIN [A-Z\d ]*PRIVATE KEY( BLOCK)?-----(\s|\\[rn])*([\w+/]{20}|[\w-]+: )/;
/** Matches the start of a key of PuTTY or of age. */
const otherKey = /^(PuTTY-User-Key-File-\d|AGE-SECRET-KEY-1)/m;

/** Keys are small, and a film need not be read to know that it is none. */
const largestKeyFile = 2 ** 20;

/** Whether a path names what is private by convention. The folders that hold the content itself say nothing. */
export function hasPrivateName(file: string, contentRoot: string): boolean {
  const names = relative(contentRoot, file)
    .toLowerCase()
    .split(sep)
    .filter((name) => name !== '..');
  const last = names.at(-1) ?? '';
  if (names.includes('.git') || loginFile.test(last) || secretsFile.test(last)) return true;
  const isHidden = (name: string): boolean => {
    const stem = hiddenName.exec(name)?.[0];
    return stem !== undefined && !sharedNames.has(stem) && (stem === '.env' || !mediaFile.test(last));
  };
  return names.some(isHidden);
}

/** Whether a file holds a private key, whatever its name. */
export function holdsPrivateKey(file: string): boolean {
  let bytes: Buffer;
  try {
    if (statSync(file).size > largestKeyFile) return false;
    bytes = readFileSync(file);
  } catch {
    return false; // What cannot be read cannot be published either.
  }
  const text = bytes.toString('latin1');
  return pemKey.test(text) || otherKey.test(text) || isBinaryKey(bytes);
}

/** A key in DER, the form in which Java writes one. */
function isBinaryKey(key: Buffer): boolean {
  const sequenceTag = 0x30;
  if (key[0] !== sequenceTag) return false;
  return (['pkcs8', 'pkcs1', 'sec1'] as const).some((type) => {
    try {
      return createPrivateKey({ key, format: 'der', type }).type === 'private';
    } catch (error) {
      return (error as NodeJS.ErrnoException).code === 'ERR_MISSING_PASSPHRASE';
    }
  });
}
