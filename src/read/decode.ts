import { InputError } from '../model/diagnostic.ts';

export interface Decoded {
  text: string;
  /** The first line that is not UTF-8, when the file was read as Windows-1252. */
  legacyLine?: number;
}

function utf16Order(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  const [a, b, c, d] = bytes;
  if ((a === 0xff && b === 0xfe) || (a && b === 0 && c && d === 0)) return 'utf-16le';
  if ((a === 0xfe && b === 0xff) || (a === 0 && b && c === 0 && d)) return 'utf-16be';
  return undefined;
}

function decodeBytes(bytes: Uint8Array): Decoded {
  const order = utf16Order(bytes);
  if (order) return { text: new TextDecoder(order).decode(bytes) };
  try {
    return { text: new TextDecoder('utf-8', { fatal: true }).decode(bytes) };
  } catch {
    const lossy = new TextDecoder().decode(bytes);
    const legacyLine = lineAt(lossy, lossy.indexOf('\ufffd'));
    // Western text never has four non-ASCII bytes in a row. Cyrillic and East Asian code pages nearly always do.
    if (/[\x80-\xff]{4}/.test(Buffer.from(bytes).toString('latin1'))) {
      throw new InputError(
        'The file is neither UTF-8 nor Windows-1252, and its code page cannot be told.',
        'Save it again as UTF-8.',
        legacyLine,
      );
    }
    const count = (pattern: RegExp): number => lossy.match(pattern)?.length ?? 0;
    if (bytes[0] === 0xef || count(/[\u00a0-\ufffc]/g) >= count(/\ufffd/g)) {
      throw new InputError(
        'The file is UTF-8, but holds bytes that are not.',
        'Type the odd character on this line again.',
        legacyLine,
      );
    }
    // Without `stream`, some Node versions read Windows-1252 as Latin-1 and lose “ ” € and the dashes.
    return { text: new TextDecoder('windows-1252').decode(bytes, { stream: true }), legacyLine };
  }
}

export function decode(bytes: Uint8Array): Decoded {
  const decoded = decodeBytes(bytes);
  if (decoded.text.includes('\0')) {
    throw new InputError(
      'The file is binary, or in an encoding other than UTF-8, UTF-16 and Windows-1252.',
      'Save it as UTF-8 text.',
    );
  }
  // eslint-disable-next-line no-control-regex -- old Windows tools end a file with Ctrl-Z
  return { ...decoded, text: decoded.text.replace(/\r\n?/g, '\n').replace(/^\ufeff+|\x1a$/g, '') };
}

function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let at = text.indexOf('\n'); at !== -1 && at < offset; at = text.indexOf('\n', at + 1)) line++;
  return line;
}
