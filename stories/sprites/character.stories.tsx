import type { Meta, StoryObj } from '@storybook/react-vite';
import { Page } from '../shared/page.tsx';
import { showSource } from '../shared/show-source.ts';
import { Character } from './character.tsx';
import source from './character.tsx?raw';

export default { title: 'Sprites/Character', parameters: showSource(source) } satisfies Meta;

export const Story: StoryObj = {
  name: 'Character',
  render: () => (
    <Page
      title="A character from an atlas"
      lead={
        <>
          The robot stands on its <code>pivot</code>, each action is a queue in <code>segment</code>, and{' '}
          <code>markers</code> raise the dust. <kbd>←</kbd> <kbd>→</kbd> walk, <kbd>↑</kbd> jumps and <kbd>↓</kbd>{' '}
          waves.
        </>
      }
    >
      <Character />
    </Page>
  ),
};
