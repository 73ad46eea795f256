import type { Preset } from 'animated-image-kit/edit';
import { useState } from 'react';
import { isVideo, type FileFormat } from '../shared/file-format.ts';
import { Choice } from './choice.tsx';
import { FORMATS } from './download.tsx';
import { ExportButton } from './export-button.tsx';
import { NumberField } from './number-field.tsx';
import type { Opened } from './open-file.ts';
import { saveFile, saveForChat, saveSheet, type Work } from './save-file.ts';
import { SelectField } from './select-field.tsx';
import { SliderField } from './slider-field.tsx';
import { keepUndoKeys } from './undo-keys.ts';

const KINDS = { file: 'File', chat: 'For a chat', sheet: 'Sprites' };
const PRESETS: Record<Preset, string> = {
  'slack-emoji': 'Slack emoji',
  'discord-emoji': 'Discord emoji',
  'discord-sticker': 'Discord sticker',
  'whatsapp-sticker': 'WhatsApp sticker',
  'telegram-sticker': 'Telegram sticker',
};
const SIZINGS = { auto: 'Auto', quality: 'Quality', fit: 'Fit in…' };
const WITH_QUALITY = ['gif', 'webp', 'jpeg', 'jp2', 'mp4', 'webm'];
const WITH_FIT = ['gif', 'webp', 'jpeg', 'png'];

/** What to save the frames as. */
export function ExportPanel({ work }: { work: Work }) {
  const { opened } = work;
  const [kind, setKind] = useState<keyof typeof KINDS>('file');
  const [preset, setPreset] = useState<Preset>('slack-emoji');
  const [chosenFormat, setFormat] = useState<FileFormat>(isVideo(opened.format) ? 'gif' : opened.format);
  const [sizing, setSizing] = useState<keyof typeof SIZINGS>('auto');
  const [percent, setPercent] = useState(80);
  const [kilobytes, setKilobytes] = useState(Math.ceil(opened.file.size / 2000));

  const formats = formatsFor(opened);
  const format = chosenFormat in formats ? chosenFormat : 'webp';
  const quality = sizing === 'quality' && WITH_QUALITY.includes(format) ? percent / 100 : undefined;
  const targetBytes = sizing === 'fit' && WITH_FIT.includes(format) ? kilobytes * 1000 : undefined;

  // Other settings give the button another key, and so take away a file that is out of date.
  return (
    <section className="card stack" aria-label="Export">
      <Choice label="Save as" options={KINDS} value={kind} onChange={setKind} />
      {opened.hasSound && <p className="studio-notice">This video has sound. What you save here is silent.</p>}
      {kind === 'file' && (
        <>
          <Choice label="Format" options={formats} value={format} onChange={setFormat} />
          <Choice label="File size" options={SIZINGS} value={sizing} onChange={setSizing} />
          {quality !== undefined && (
            <SliderField label="Quality" text={`${percent}%`} min={1} max={100} value={percent} onChange={setPercent} />
          )}
          {targetBytes !== undefined && (
            <div onKeyDown={keepUndoKeys}>
              <NumberField label="Fit in, kB" value={kilobytes} min={1} max={1e6} onChange={setKilobytes} />
            </div>
          )}
          {sizing !== 'auto' && (quality ?? targetBytes) === undefined && (
            <p className="muted">
              {formats[format]} cannot {sizing === 'fit' ? 'be fitted to a size' : 'change its quality'}. Choose another
              format for that.
            </p>
          )}
          <ExportButton
            key={`${format} ${quality} ${targetBytes}`}
            name={formats[format]}
            work={work}
            save={(job) => saveFile(work, { format, quality, targetBytes }, job)}
          />
        </>
      )}
      {kind === 'chat' && (
        <>
          <SelectField label="Service" options={PRESETS} value={preset} onChange={setPreset} />
          <p className="muted">It is made small and short enough for that service.</p>
          <ExportButton
            key={preset}
            name={PRESETS[preset]}
            work={work}
            save={(job) => saveForChat(work, preset, job)}
          />
        </>
      )}
      {kind === 'sheet' && (
        <>
          <p className="muted">All frames on one PNG, and a JSON atlas of their places and times.</p>
          <ExportButton name="sprite sheet" work={work} save={(job) => saveSheet(work, job)} />
        </>
      )}
    </section>
  );
}

/** The animated formats, the videos, and the file's own. AVIF is only read. */
function formatsFor({ format }: Opened) {
  const common = { ...FORMATS, mp4: 'MP4', webm: 'WebM' };
  const own = format === 'avif' || format in common ? {} : { [format]: format.toUpperCase() };
  return { ...common, ...own } as Record<FileFormat, string>;
}
