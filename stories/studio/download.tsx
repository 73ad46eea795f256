import { useEffect, useState } from 'react';

export const FORMATS = { gif: 'GIF', webp: 'WebP', png: 'APNG' };
export type Format = keyof typeof FORMATS;

export function formatBytes(bytes: number): string {
  return bytes < 1e6 ? `${(bytes / 1e3).toFixed(bytes < 1e4 ? 1 : 0)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
}

/** A link that saves a file. `anyway` is for one that follows a warning. */
export function Download({ file, anyway }: { file: File; anyway?: boolean }) {
  const [url, setUrl] = useState<string>();
  useEffect(() => {
    const created = URL.createObjectURL(file);
    setUrl(created);
    return () => URL.revokeObjectURL(created);
  }, [file]);
  return (
    <a
      className={anyway ? 'button' : 'button primary'}
      style={{ textDecoration: 'none' }}
      href={url}
      download={file.name}
    >
      Download {formatBytes(file.size)}
      {anyway && ' anyway'}
    </a>
  );
}
