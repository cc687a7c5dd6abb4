import { java, output } from './java-helpers.ts';

export const starter = (code, options = '') => java(code, `starter ${options}`);
export const wrong = (code, options = '') => java(code, `wrong ${options}`);
export const tested = (code, options = '') => java(code, `test ${options}`);
export const solution = (...fences) => `:::solution\n\n${fences.join('')}:::\n\n`;
export const titled = (title, ...parts) => `::::exercise[${title}]\n\nDo it.\n\n${parts.join('')}::::\n\n`;
export const exercise = (...parts) => titled('Task', ...parts);

export const print = (value) => `System.out.println(${value});`;
/** A solution that prints 4. */
export const four = solution(java(print('2 + 2')), output('4'));
/** A method `twice` with this body, and a call of it. */
export const twice = (body) => `static int twice(int n) { return ${body}; }\n${print('twice(2)')}`;
export const twiceTest = tested('assert twice(5) == 10 : "twice(5) should be 10.";');
export const twiceSolution = solution(java(twice('n + n')), output('4'));
