import type { Meta, StoryObj } from '@storybook/react-vite';
import { showSource } from '../shared/show-source.ts';
import source from './edits.ts?raw';
import { Studio as StudioPage } from './studio.tsx';

export default { title: 'Make/Studio', parameters: showSource(source) } satisfies Meta;

export const Studio: StoryObj = { render: () => <StudioPage /> };
