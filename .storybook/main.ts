import type { StorybookConfig } from '@storybook/react-vite';

// Plugins and the aliases from the package's name to `src` come from the root vite.config.ts.
export default {
  framework: '@storybook/react-vite',
  stories: ['../stories/**/*.stories.tsx'],
  addons: ['@storybook/addon-docs', '@storybook/addon-a11y'],
  core: { disableTelemetry: true, disableWhatsNewNotifications: true },
  features: { actions: false, backgrounds: false, interactions: false, sidebarOnboardingChecklist: false },
  typescript: { reactDocgen: false },
} satisfies StorybookConfig;
