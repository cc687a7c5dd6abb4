import { definePlugin } from 'astro-lectern/plugin';
import { h } from 'hastscript';

function bigNumber({ attributes, children }) {
  if (!attributes.value) throw new Error('It needs a value, like {value=42%}.');
  return h('div.big-number', h('strong', attributes.value), h('div', children));
}

function table({ code }) {
  const [head, ...rows] = code.split('\n').map((line) => line.split(','));
  const row = (cells, tag) => {
    const content = cells.map((cell) => h(tag, cell));
    return h('tr', content);
  };
  const body = rows.map((cells) => row(cells, 'td'));
  return h('table', h('thead', row(head, 'th')), h('tbody', body));
}

export default definePlugin({
  name: 'acme',
  constructs: [
    {
      names: ['number'],
      page: bigNumber,
      // On a slide, it appears at a key press.
      slide: (props) => h('div.fragment', bigNumber(props)),
    },
  ],
  fences: { csv: table },
  themes: { acme: './theme.css' },
  css: ['./style.css'],
});
