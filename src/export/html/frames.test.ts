import { expect, test } from 'vitest';
import { folder } from '../../../test/helpers.ts';
import { element } from '../../model/tree.ts';
import { Files } from './files.ts';
import { embedFrame } from './frames.ts';

test.each(['/demo/index.html', '/demo/', '/demo'])('a frame of %s gets its page and its styles', async (src) => {
  const files = new Files({
    folder: folder({ 'demo/index.html': '<link rel="stylesheet" href="a.css"><p>Tea</p>', 'demo/a.css': 'p{}' }),
    site: { project: { base: '/' } },
    document: { presentUrl: '/talk/present/' },
  });
  const frame = element('iframe', { src });
  await embedFrame(frame, files);
  expect(frame.properties.srcDoc).toContain(`href="data:text/css;base64,${btoa('p{}')}"></head><body><p>Tea</p>`);
});
