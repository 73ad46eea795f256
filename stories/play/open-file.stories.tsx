import type { Meta, StoryObj } from '@storybook/react-vite';
import { Page } from '../shared/page.tsx';
import { showSource } from '../shared/show-source.ts';
import { OpenFile } from './open-file.tsx';
import source from './open-file.tsx?raw';

export default { title: 'Play/Open your own file', parameters: showSource(source) } satisfies Meta;

export const Story: StoryObj = {
  name: 'Open your own file',
  render: () => (
    <Page wide title="Open your own file" lead="It is decoded in this browser and sent nowhere.">
      <OpenFile />
    </Page>
  ),
};
