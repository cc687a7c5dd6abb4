import { defineConfig } from 'astro/config';
import lectern from 'astro-lectern';

export default defineConfig({
  integrations: [
    lectern({
      title: 'Java 8, proved',
      description: 'Lambdas, streams and the rest of Java 8, with code that is compiled and run.',
      logo: 'public/favicon.svg',
      accent: '#b8431a',
      java: { release: 8, sources: ['content/_java'], repository: 'maven', types: true },
    }),
  ],
});
