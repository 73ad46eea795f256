import type { Meta, StoryObj } from '@storybook/react-vite';
import { Page } from '../shared/page.tsx';
import { showSource } from '../shared/show-source.ts';
import { Player } from './player.tsx';
import source from './player.tsx?raw';

export default { title: 'Play/Player', parameters: showSource(source) } satisfies Meta;

export const Story: StoryObj = {
  name: 'Player',
  render: () => (
    <Page
      title="A GIF you can scrub"
      lead={
        <>
          One component. Drag the track, or click the picture and step with <kbd>←</kbd> and <kbd>→</kbd>. <kbd>F</kbd>{' '}
          fills the screen.
        </>
      }
    >
      <Player />
    </Page>
  ),
};
