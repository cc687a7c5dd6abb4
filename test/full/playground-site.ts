const fence = (words: string, code: string): string => `\`\`\`${words}\n${code}\n\`\`\`\n`;

const trace = `Stream<Integer>  Stream.of(1, 2)
Stream<Integer>  .map(n -> n * 2)
List<Integer>    .toList()

source: 1 -> map: 2 -> toList
source: 2 -> map: 4 -> toList
result: [2, 4]`;

/** A small site with one of each thing that the playground has to handle. */
export const playgroundSite = {
  'astro.config.mjs': `import lectern from 'astro-lectern';
export default {
  base: '/course/',
  integrations: [
    lectern({
      java: {
        playground: true,
        results: true,
        sources: ['shared'],
        imports: ['java.awt.event.*'],
      },
    }),
  ],
};`,
  'shared/Pot.java': 'public class Pot { public static int cups() { return 4; } }',
  'shared/Unused.java': 'class Unused { String secret = "UNUSED-CLASS"; }',
  'content/tea.md': [
    '# Tea\n\n## Brew\n',
    fence('java hidden', 'static String loud(String word) { return word.toUpperCase(); }'),
    fence('java', 'String tea = "mint";\nSystem.out.println(loud(tea));'),
    fence('output', 'MINT'),
    '## Pour\n',
    fence('java continues', 'System.out.println(tea + " " + Pot.cups());\ntea.length(); // ==> 4'),
    fence('output', 'mint 4'),
    ':::speaker\n',
    fence('java', 'System.out.println("PRIVATE-NOTE");'),
    ':::\n\n## Not in the engine\n',
    fence('java', 'System.out.println(java.sql.Types.INTEGER);'),
    fence('output', '4'),
    '## Another result\n',
    fence('java', 'System.out.println(System.getProperty("java.vm.name", "").contains("Server VM"));'),
    fence('output', 'true'),
    '## Trace\n',
    fence('java', 'System.out.println(Stream.of(1, 2).map(n -> n * 2).toList());'),
    fence('output', '[2, 4]'),
    fence('trace', trace),
    '## Task\n\n::::exercise[Twice]\nComplete `twice`.\n',
    fence('java starter', 'static int twice(int n) { return 0; }\nSystem.out.println(twice(2));'),
    fence('java test', 'assert twice(3) == 6 : "Try 3 too.";'),
    fence('java wrong', 'static int twice(int n) { return 4; } // WRONG-ANSWER\nSystem.out.println(twice(2));'),
    ':::solution\n',
    fence('java live=false', 'static int twice(int n) { return n + n; }\nSystem.out.println(twice(2));'),
    fence('output', '4'),
    ':::\n::::\n',
  ].join('\n'),
};
