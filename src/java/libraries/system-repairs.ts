// The one place that works around a system's build of a library.
//
// Debian builds Spring 4.3 with a later CGLIB than Spring's own release has, and no @Configuration class or class proxy
// works with it as it is installed.
import { hash } from '../../snippets/cache.ts';
import type { Toolchain } from '../tools/toolchain.ts';
import { systemRepository } from './repositories.ts';

// That CGLIB asks for version 7 of an ASM that stops at 6.
const asmApi = {
  name: 'AsmApi.java',
  text: 'package org.springframework.cglib.core; final class AsmApi { static int value() { return 6 << 16; } }',
};
// It also gives proxies' constructors an exception handler that only the verifier of older class files accepts.
const lenient = ['-XX:+UnlockDiagnosticVMOptions', '-XX:-BytecodeVerificationRemote', '-XX:-PrintWarnings'];

/** Classes to put before the jars, and JVM flags, that make the system's build of a library work like the published one. */
export async function systemRepairs(jars: string[], tools: Toolchain): Promise<{ classes: string[]; flags: string[] }> {
  const spring = `${systemRepository}/org/springframework/spring-core/`;
  if (!jars.some((jar) => jar.startsWith(spring) && /^(?:[34]\.|debian)/.test(jar.slice(spring.length))))
    return { classes: [], flags: [] };
  const classes = await tools.cache.folder(hash(asmApi), async (folder) => {
    const target = { release: 8, classPath: [tools.support], identity: '', flags: [] };
    const [error] = await tools.compiler.compile([asmApi], target, folder);
    if (error) throw new Error(error.message);
  });
  return { classes: [classes], flags: lenient };
}
