import { addons } from 'storybook/manager-api';
import { create } from 'storybook/theming';

addons.setConfig({
  theme: create({
    base: matchMedia('(prefers-color-scheme: dark)').matches ? 'dark' : 'light',
    brandTitle: 'animated-image-kit',
  }),
  selectedPanel: 'storybook/docs/panel',
  // Beside the story, the code does not cover the player's controls on a low screen.
  panelPosition: 'right',
  rightPanelWidth: 420,
});
