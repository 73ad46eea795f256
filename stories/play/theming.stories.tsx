import type { Meta, StoryObj } from '@storybook/react-vite';
import { Page } from '../shared/page.tsx';
import { showSource } from '../shared/show-source.ts';
import { Theming } from './theming.tsx';
import source from './theming.tsx?raw';

export default { title: 'Play/Theming', parameters: showSource(source) } satisfies Meta;

export const Story: StoryObj = {
  name: 'Theming',
  render: () => (
    <Page wide title="Theming" lead="CSS variables set the look, and a table of labels sets the language.">
      <Theming />
    </Page>
  ),
};
