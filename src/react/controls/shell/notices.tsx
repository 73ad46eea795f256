import { type ReactElement, useEffect } from 'react';
import { offersRetry, onRetryClick } from '../../../controls/notices/error-notice.ts';
import { describeFlashNotice, FlashNoticeControl, onFlashButtonClick } from '../../../controls/notices/flash-notice.ts';
import { describeSpinner } from '../../../controls/notices/spinner.ts';
import type { Shell } from '../../../controls/shell/shell.ts';
import { usePlayerState } from '../../use-player-state.ts';
import { Icon } from '../bar/icon.tsx';
import { useBoxTag } from '../binding/box.ts';
import { useControl } from '../binding/use-control.ts';

export function Spinner({ shell }: { shell: Shell }): ReactElement | null {
  const attributes = usePlayerState(shell.player, (state) => describeSpinner(state, shell));
  return attributes ? <span {...attributes} /> : null;
}

export function ErrorNotice({ shell }: { shell: Shell }): ReactElement {
  const Box = useBoxTag();
  const { error, retry } = shell.labels;
  const hasRetry = usePlayerState(shell.player, (state) => offersRetry(state, shell.player));
  return (
    <Box className="aik-error">
      <span role="alert">{error}</span>{' '}
      {hasRetry && (
        <button type="button" className="aik-button" title={retry} onClick={(event) => onRetryClick(event, shell)}>
          <Icon name="retry" />
          <span>{retry}</span>
        </button>
      )}
    </Box>
  );
}

export function FlashNotice({ shell }: { shell: Shell }): ReactElement | null {
  const Box = useBoxTag();
  const [control, own] = useControl(FlashNoticeControl, shell.player);
  const notice = usePlayerState(shell.player, (state) => describeFlashNotice(state, own, shell));
  useEffect(() => control.connect(), [control]);
  if (!notice) return null;

  return (
    <Box {...notice.attributes}>
      {notice.alert !== undefined && <span role="alert">{notice.alert}</span>}{' '}
      <button type="button" className="aik-button" onClick={(event) => onFlashButtonClick(event, shell)}>
        {notice.buttonText}
      </button>
    </Box>
  );
}
