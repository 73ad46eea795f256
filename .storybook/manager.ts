import { addons } from 'storybook/manager-api';
import { create } from 'storybook/theming';

addons.setConfig({
  theme: create({
    base: matchMedia('(prefers-color-scheme: dark)').matches ? 'dark' : 'light',
    brandTitle: 'animated-image-kit',
  }),
  selectedPanel: 'storybook/docs/panel',
  // Beside the story, the code does not cover the player's controls on a low screen.
  layout: { panelPosition: 'right', rightPanelWidth: 420 },
  // Storybook's own zoom tool logs a deprecation warning. The browser's zoom does the same job.
  toolbar: { zoom: { hidden: true } },
});
