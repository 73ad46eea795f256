import { useEffect, useState } from 'react';

export const FORMATS = { gif: 'GIF', webp: 'WebP', png: 'APNG' };
export type Format = keyof typeof FORMATS;

export function formatBytes(bytes: number): string {
  return bytes < 1e6 ? `${(bytes / 1e3).toFixed(bytes < 1e4 ? 1 : 0)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
}

interface DownloadProps {
  file: File;
  /** Tells it from another that stands beside it. */
  what?: string;
  /** For one that follows a warning. */
  anyway?: boolean;
}

/** A link that saves a file. */
export function Download({ file, what, anyway }: DownloadProps) {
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
      Download {what && `${what}, `}
      {formatBytes(file.size)}
      {anyway && ' anyway'}
    </a>
  );
}
