import type { Meta, StoryObj } from '@storybook/react-vite';
import { Page } from '../shared/page.tsx';
import { showSource } from '../shared/show-source.ts';
import { Segment } from './segment.tsx';
import source from './segment.tsx?raw';

export default { title: 'Play/Segment', parameters: showSource(source) } satisfies Meta;

export const Story: StoryObj = {
  name: 'Segment',
  render: () => (
    <Page title="Loop a part" lead="Drag the segment along the file. The scrubber and the filmstrip follow it.">
      <Segment />
    </Page>
  ),
};
