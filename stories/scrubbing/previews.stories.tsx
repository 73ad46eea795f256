import type { Meta, StoryObj } from '@storybook/react-vite';
import { Page } from '../shared/page.tsx';
import { showSource } from '../shared/show-source.ts';
import { Previews } from './previews.tsx';
import source from './previews.tsx?raw';

export default { title: 'Scrubbing/Previews', parameters: showSource(source) } satisfies Meta;

export const Story: StoryObj = {
  name: 'Previews',
  render: () => (
    <Page
      wide
      title="Previews"
      lead="Move the pointer across a picture, or slide a finger. The same prop serves every kind of source."
    >
      <Previews />
    </Page>
  ),
};
