import lectern from 'astro-lectern';

export default {
  integrations: [lectern({ title: 'Lectern', content: '.' })],
};
