import { expect, test } from 'vitest';
import { textToPaste } from './text-to-paste.ts';

test.each([
  ['console', '$ echo tea\ntea\n$ ls\npot\n$', 'echo tea\nls'],
  ['console', 'Welcome\nann@pot:~/tea$ make\nok\n[root@pot tea]# id\n(venv) $ pip list', 'make\nid\npip list'],
  ['console', '$ curl \\\n  -s pot |\n> sort\nleaf', 'curl \\\n  -s pot |\nsort'],
  ['console', '$ for n in 1 2; do\n> echo $n\n> done\n1\n2', 'for n in 1 2; do\necho $n\ndone'],
  ['console', "$ cat <<'END' > pot\n$ leaf\nEND\n$ wc pot\n1", "cat <<'END' > pot\n$ leaf\nEND\nwc pot"],
  ['console', '$ npm test\n> tea@1.0.0 test\n> vitest', 'npm test'],
  ['console', '$ ./gradlew build\n> Task :compileJava\nBUILD SUCCESSFUL', './gradlew build'],
  ['console', '$ echo $((1 << n))\n2', 'echo $((1 << n))'],
  ['console', 'PS C:\\tea> dir\npot', 'dir'],
  ['bash', '# Install it\n$ npm install\nadded 1 package', 'npm install'],
  ['pycon', '>>> if True:\n...     print(1)\n...\n1', 'if True:\n    print(1)\n'],
  ['python', '>>> 1 + 1\n2', '1 + 1'],
  ['java', 'jshell> int cups =\n   ...> 2\ncups ==> 2', 'int cups =\n2'],
  ['diff', ' keep\n-old\n+new', 'keep\nnew'],
  ['diff', '  if (hot) {\n-   wait();\n+   pour();\n  }', 'if (hot) {\n  pour();\n}'],
  ['diff', 'keep\n-old\n+new', 'keep\nnew'],
])('Copy takes what one would paste from %s: %j', (language, code, pasted) => {
  expect(textToPaste(code.split('\n'), language)).toBe(pasted);
});

test.each([
  ['console', '# A comment, not a prompt\nnpm install'],
  ['bash', 'cat <<END\n$ 5\nEND'],
  ['bash', '$EDITOR pot.txt'],
  ['python', 'def f():\n    """\n>>> f()\n"""'],
  ['js', '$ = jQuery;\nrun();'],
  ['diff', '--- a/pot\n+++ b/pot\n@@ -1 +1 @@\n-old\n+new'],
])('Copy takes all of this %s: %j', (language, code) => {
  expect(textToPaste(code.split('\n'), language)).toBe(code);
});
