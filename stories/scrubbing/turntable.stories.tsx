import type { Meta, StoryObj } from '@storybook/react-vite';
import { Page } from '../shared/page.tsx';
import { showSource } from '../shared/show-source.ts';
import { Turntable } from './turntable.tsx';
import source from './turntable.tsx?raw';

export default { title: 'Scrubbing/Turntable', parameters: showSource(source) } satisfies Meta;

export const Story: StoryObj = {
  name: 'Turntable',
  render: () => (
    <Page
      title="Turntable"
      lead="Drag it, flick it, or use the arrow keys. Each button turns it the shorter way round."
    >
      <Turntable />
    </Page>
  ),
};
