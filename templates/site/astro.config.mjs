import { defineConfig } from 'astro/config';
import lectern from 'astro-lectern';

export default defineConfig({
  integrations: [
    lectern({
      title: 'My talks',
      description: 'Articles and slides from one source.',
      accent: '#0b6e75',
      // Under dev, this checks the open document as you save, and lets you edit and run its Java.
      java: { live: true },
    }),
  ],
});
