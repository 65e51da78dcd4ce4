import { statSync } from 'node:fs';

/** Changes whenever the file does. It is empty for a file that cannot be reached. */
export function fileStamp(path: string): string {
  try {
    const { mtimeMs, ctimeMs, size } = statSync(path);
    return `${mtimeMs}:${ctimeMs}:${size}`;
  } catch {
    return '';
  }
}
