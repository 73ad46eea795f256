import type { Meta, StoryObj } from '@storybook/react-vite';
import 'animated-image-kit/element';
import balloons from '../art/balloons.gif';
import train from '../art/night-train.gif';
import { Page } from '../shared/page.tsx';
import { showSource } from '../shared/show-source.ts';
import './element.css';
import source from './element.html?raw';

export default { title: 'In a page/Plain HTML', parameters: showSource(source, 'html') } satisfies Meta;

// A script that is set as inner HTML does not run. The import above stands in for it.
const markup = source.replace('night-train.gif', train).replaceAll('balloons.gif', balloons);

export const Story: StoryObj = {
  name: 'Plain HTML',
  render: () => (
    <Page
      title="Plain HTML"
      lead={
        <>
          One script and <code>&lt;animated-image&gt;</code> give any page&apos;s images controls, with no React.
        </>
      }
    >
      <div className="card plain-html" dangerouslySetInnerHTML={{ __html: markup }} />
    </Page>
  ),
};
