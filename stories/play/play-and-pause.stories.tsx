import type { Meta, StoryObj } from '@storybook/react-vite';
import { Page } from '../shared/page.tsx';
import { showSource } from '../shared/show-source.ts';
import { PlayAndPause } from './play-and-pause.tsx';
import source from './play-and-pause.tsx?raw';

export default { title: 'Play/Play and pause', parameters: showSource(source) } satisfies Meta;

export const Story: StoryObj = {
  name: 'Play and pause',
  render: () => (
    <Page
      wide
      title="Play and pause"
      lead="Three ways to be in charge: React state, a player of your own, or the pointer."
    >
      <PlayAndPause />
    </Page>
  ),
};
