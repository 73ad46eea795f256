import type { Meta, StoryObj } from '@storybook/react-vite';
import { Page } from '../shared/page.tsx';
import { showSource } from '../shared/show-source.ts';
import { OwnCanvas } from './own-canvas.tsx';
import source from './own-canvas.tsx?raw';

export default { title: 'In a page/Your own canvas', parameters: showSource(source) } satisfies Meta;

export const Story: StoryObj = {
  name: 'Your own canvas',
  render: () => (
    <Page
      title="Your own canvas"
      lead={
        <>
          No view here: <code>player.draw</code> paints two animations into one scene. Move the pointer over it.
        </>
      }
    >
      <OwnCanvas />
    </Page>
  ),
};
