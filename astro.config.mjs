import { defineConfig } from 'astro/config';
import lectern from 'astro-lectern';

export default defineConfig({
  integrations: [
    lectern({
      title: 'Java 8, proved',
      description: 'A course on lambdas, streams and the rest of Java 8, with code that is compiled and run.',
      logo: 'public/favicon.svg',
      accent: '#b8431a',
      sidebar: [
        'index',
        {
          label: 'The course',
          items: [
            'articles/start',
            'articles/why-java-8-matters',
            'articles/lambda-walkthrough',
            'articles/streams',
            'articles/comparators',
            'articles/optional',
            'articles/default-methods',
            'articles/date-and-time',
            'articles/functional-programming',
            'articles/lambdas-to-bytecode',
            'articles/java-8-to-25',
            'articles/project',
          ],
        },
        { label: 'The talk', folder: 'decks' },
        { label: 'Reference', items: ['articles/java-8-reference', 'articles/feature-survey'] },
        { label: 'Libraries and tools', items: ['articles/beyond-the-basics', 'articles/maven-central'] },
        {
          label: 'Older libraries',
          collapsed: true,
          items: [
            'articles/spring-singleton-state',
            'articles/transactional-placement',
            'articles/spring-test-mocks',
            'articles/faking-rest-services',
            'articles/hamcrest-matchers',
          ],
        },
        'contribute',
      ],
      java: { release: 8, sources: ['content/_java'], repository: 'maven', types: true, live: true },
    }),
  ],
});
