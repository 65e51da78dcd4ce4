import { closeSync, mkdirSync, openSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { SiteFiles } from './files.ts';

export function writeSiteFiles(files: SiteFiles, folder: string, onFile?: (done: number) => void): void {
  let lastFolder = '';
  let done = 0;
  for (const [name, make] of files) {
    const path = join(folder, name);
    if (dirname(path) !== lastFolder) mkdirSync((lastFolder = dirname(path)), { recursive: true });
    const content = make();
    const descriptor = openSync(path, 'w');
    try {
      for (const piece of typeof content === 'string' || content instanceof Uint8Array ? [content] : content)
        writeFileSync(descriptor, piece);
    } finally {
      closeSync(descriptor);
    }
    onFile?.(++done);
  }
}
