import type { Meta, StoryObj } from '@storybook/react-vite';
import { showSource } from '../shared/show-source.ts';
import { Recorder as RecorderPage } from './recorder.tsx';
import source from './use-recording.ts?raw';

export default { title: 'Make/Recorder', parameters: showSource(source) } satisfies Meta;

export const Recorder: StoryObj = { render: () => <RecorderPage /> };
