import { fileStamp } from '../read/file-stamp.ts';

/** Vite's watcher drops a change that comes within 50 ms of the last, as when an editor formats on save. */
const BLIND_MS = 100;

/** Calls `react` now, and again for any write that the watcher was blind to. */
export function followChange(path: string, react: () => void): void {
  const stamp = fileStamp(path);
  react();
  setTimeout(() => fileStamp(path) !== stamp && followChange(path, react), BLIND_MS).unref();
}
