import type { Meta, StoryObj } from '@storybook/react-vite';
import { Page } from '../shared/page.tsx';
import { showSource } from '../shared/show-source.ts';
import { FlashGuard } from './flash-guard.tsx';
import source from './flash-guard.tsx?raw';

export default { title: 'Play/Flash guard', parameters: showSource(source) } satisfies Meta;

export const Story: StoryObj = {
  name: 'Flash guard',
  render: () => (
    <Page
      title="Stop before it flashes"
      lead="This dawn ends in a strobe. The guard checks a second ahead of play, and stops in time. If you play on from there, the picture will flash."
    >
      <FlashGuard />
    </Page>
  ),
};
