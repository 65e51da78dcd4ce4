import { statSync } from 'node:fs';

/** Vite's watcher drops a change that comes within 50 ms of the last, as when an editor formats on save. */
const BLIND_MS = 100;

function stampOf(path: string): string {
  try {
    const { mtimeMs, size } = statSync(path);
    return `${mtimeMs} ${size}`;
  } catch {
    return '';
  }
}

/** Calls `react` now, and again for any write that the watcher was blind to. */
export function followChange(path: string, react: () => void): void {
  const stamp = stampOf(path);
  react();
  setTimeout(() => stampOf(path) !== stamp && followChange(path, react), BLIND_MS).unref();
}
