import lectern from 'astro-lectern';

export default {
  integrations: [lectern({ title: 'Lectern', content: '.', languages: { js: true, ts: true, sh: true } })],
};
