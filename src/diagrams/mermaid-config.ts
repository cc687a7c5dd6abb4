// How Mermaid draws for Lectern. A diagram is scaled to fit its slide, so less empty room means larger text.
import type { InitializeConfig } from 'mermaid';
import { limits } from '../input/limits.ts';
import { type Scheme, themeVariables } from './mermaid-colours.ts';
import { inter } from './text-widths.ts';

const plainKinds = /^(flowchart|class|state|er$|requirement|block|swimlane|usecase)/;

/** The themes of Mermaid that the site's colours are put into. Only charts and the like need many more colours. */
function themesFor(kind: string): Record<Scheme, InitializeConfig['theme']> {
  // The newer themes give each participant a tall box.
  if (kind === 'sequence') return { light: 'classic', dark: 'classic-dark' };
  if (plainKinds.test(kind)) return { light: 'redux', dark: 'redux-dark' };
  return { light: 'default', dark: 'dark' };
}

const spacing = { nodeSpacing: 28, rankSpacing: 36 };
const axis = { labelFontSize: 16, titleFontSize: 16 };

/** A diagram's own `config` can change these. */
const sizes: InitializeConfig = {
  flowchart: { ...spacing, minNodeWidth: 0, wrappingWidth: 200, padding: 10, diagramPadding: 4 },
  state: { ...spacing, minNodeWidth: 0 },
  class: { nodeSpacing: 28, padding: 8, hideEmptyMembersBox: true },
  er: { nodeSpacing: 40, rankSpacing: 60 },
  sequence: {
    mirrorActors: false,
    diagramMarginX: 8,
    diagramMarginY: 10,
    actorMargin: 24,
    width: 96,
    height: 36,
    boxMargin: 6,
    noteMargin: 8,
  },
  gantt: { useWidth: 700, fontSize: 12, sectionFontSize: 12, barHeight: 24, leftPadding: 96, rightPadding: 36 },
  journey: { width: 110 },
  pie: { textPosition: 0.8 },
  radar: { width: 320, height: 320, marginTop: 80, marginLeft: 120, marginRight: 160 },
  quadrantChart: { chartWidth: 720, chartHeight: 440, pointLabelFontSize: 15 },
  xyChart: { width: 840, height: 400, legendFontSize: 16, xAxis: axis, yAxis: axis },
};

export function configFor(kind: string, scheme: Scheme): InitializeConfig {
  return {
    ...sizes,
    theme: themesFor(kind)[scheme],
    themeVariables: {
      ...themeVariables(kind, scheme),
      fontFamily: 'Inter',
      fontSize: '14px',
      strokeWidth: 1.25,
      dropShadow: 'none',
      pieOpacity: 1,
      pieSectionTextSize: '20px',
      pieLegendTextSize: '19px',
      commitLabelFontSize: '11px',
      tagLabelFontSize: '11px',
      classTerminalFontSize: '14px',
      packetByteFontSize: 14,
      packetLabelFontSize: 16,
      packetTitleFontSize: 18,
      radarAxisLabelFontSize: 16,
      radarLegendFontSize: 16,
    },
    fontFamily: 'Inter',
    fontTables: [inter],
    deterministic: true,
    // What a diagram cannot set: it has the site's colours and font.
    secure: ['theme', 'themeVariables', 'themeCSS', 'darkMode', 'fontFamily'],
    output: { cssVariables: false, dataAst: true },
    limits: { maxEdges: limits.diagramEdges },
  };
}
