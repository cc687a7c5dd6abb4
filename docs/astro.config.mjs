import lectern from 'astro-lectern';

const sidebar = [
  'index',
  { label: 'Tutorials', items: ['tutorials/first-talk', 'tutorials/docs-site', 'tutorials/pull-request'] },
  { label: 'Writing', items: ['writing', 'syntax', 'explaining-code', 'layouts', 'figures'] },
  { label: 'Presenting', items: ['presenting', 'room', 'talks', 'exporting'] },
  {
    label: 'Checking and Java',
    items: [
      'checking',
      'java',
      'other-languages',
      'editors',
      'guarding',
      'fragments',
      'java-aids',
      'traces',
      'live-java',
      'exercises',
      'playground',
    ],
  },
  { label: 'Your site', items: ['site', 'navigation', 'languages', 'reviewing', 'islands', 'extending', 'plugins'] },
  { label: 'Reference', items: ['commands', 'limits', 'performance', 'development'] },
  { label: 'Other tools', folder: 'moving', collapsed: true },
];

export default {
  integrations: [lectern({ title: 'Lectern', content: '.', sidebar, languages: { js: true, ts: true, sh: true } })],
};
