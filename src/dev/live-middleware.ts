// Under `dev`, a page is sent only when all of it is rendered, as only then is it known whether that failed.
import type { MiddlewareHandler } from 'astro';
import { finishers } from '../astro/registry.ts';

export const onRequest: MiddlewareHandler = async ({ locals }, next) => {
  const response = await next();
  const finish = finishers.get(locals);
  if (!finish) return response;
  const { html, isHeld } = finish(await response.text());
  const headers = new Headers(response.headers);
  headers.delete('content-length');
  return new Response(html, { status: isHeld ? 200 : response.status, headers });
};
