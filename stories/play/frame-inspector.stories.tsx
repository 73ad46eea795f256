import type { Meta, StoryObj } from '@storybook/react-vite';
import { Page } from '../shared/page.tsx';
import { showSource } from '../shared/show-source.ts';
import { FrameInspector } from './frame-inspector.tsx';
import source from './frame-inspector.tsx?raw';

export default { title: 'Play/Frame inspector', parameters: showSource(source) } satisfies Meta;

export const Story: StoryObj = {
  name: 'Frame inspector',
  render: () => (
    <Page
      wide
      title="Frame inspector"
      lead="The frames of this jump last from 30 to 500 ms, so the track is laid out by time. Click the picture or a frame, and the arrow keys step."
    >
      <FrameInspector />
    </Page>
  ),
};
