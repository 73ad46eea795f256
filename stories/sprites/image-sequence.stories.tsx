import type { Meta, StoryObj } from '@storybook/react-vite';
import { Page } from '../shared/page.tsx';
import { showSource } from '../shared/show-source.ts';
import { ImageSequence } from './image-sequence.tsx';
import source from './image-sequence.tsx?raw';

export default { title: 'Sprites/Image sequence', parameters: showSource(source) } satisfies Meta;

export const Story: StoryObj = {
  name: 'Image sequence',
  render: () => (
    <Page title="Image sequence" lead="Thirty-six still files play as one animation, and load as they are needed.">
      <ImageSequence />
    </Page>
  ),
};
