import type { ReactElement } from 'react';
import { describeIcon, type IconName } from '../../../controls/icons.ts';

export function Icon({ name }: { name: IconName }): ReactElement {
  const { svg, path } = describeIcon(name);
  return (
    <svg {...svg}>
      <path {...path} />
    </svg>
  );
}
