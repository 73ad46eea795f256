import type { Preview } from '@storybook/react-vite';
import '../src/controls/styles.css';
import '../stories/shared/page.css';

export default {
  parameters: {
    layout: 'fullscreen',
    docs: { codePanel: true },
    options: {
      storySort: {
        order: [
          'Play',
          [
            'Player',
            'View',
            'Play and pause',
            'Open your own file',
            'Frame inspector',
            'Segment',
            'Theming',
            'Flash guard',
          ],
          'Scrubbing',
          ['Product page', 'Turntable', 'Previews'],
          'In a page',
          'Sprites',
          'Make',
          ['Studio'],
        ],
      },
    },
  },
  globalTypes: {
    scheme: { toolbar: { title: 'Colour scheme', icon: 'mirror', items: ['system', 'light', 'dark'] } },
    direction: { toolbar: { title: 'Direction', icon: 'transfer', items: ['ltr', 'rtl'] } },
  },
  // Left to run by itself, axe blocks the page just as the animations start. The tests run it on every story.
  initialGlobals: { scheme: 'system', direction: 'ltr', a11y: { manual: true } },
  beforeEach({ globals }) {
    document.documentElement.dataset.scheme = globals.scheme;
    document.documentElement.dir = globals.direction;
  },
} satisfies Preview;
