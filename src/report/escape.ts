import { oneLine } from '../model/wording.ts';

const UNPRINTABLE = /[^\P{Cc}\t\n]|[\u202a-\u202e\u2066-\u2069]/gu;

/** Shows control and direction characters instead of letting a terminal obey them. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

export function terminalLine(text: string): string {
  return printable(oneLine(text));
}

export function escapeXml(text: string): string {
  return printable(text).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

function ticksFor(text: string, fewest: number): string {
  return '`'.repeat((text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length + 1), fewest));
}

export function markdownCode(text: string): string {
  const line = terminalLine(text);
  const ticks = ticksFor(line, 1);
  return line === '' ? '' : ticks.length > 1 ? `${ticks} ${line} ${ticks}` : `\`${line}\``;
}

export function markdownFence(text: string, language = 'text'): string {
  const ticks = ticksFor(text, 3);
  return `${ticks}${language}\n${printable(text)}\n${ticks}`;
}

/** One line of users' text for a Markdown document. Simple code spans stay code; all other markup becomes text. */
export function markdownText(text: string): string {
  const escaped = terminalLine(text).replace(
    /(?<!`)`[^`\\]{1,200}`(?!`)|[\\`*[\]<~]|&(?=#?\w+;)|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])/gu,
    (match) => (match.length > 1 ? match : `\\${match}`),
  );
  return escaped.replace(/^[#>+=-]/, '\\$&').replace(/^(\d+)([.)])/, '$1\\$2');
}

/** Cells are Markdown already. */
export function markdownTable(head: string[], rows: string[][]): string {
  const line = (cells: string[]): string => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
  return [line(head), line(head.map(() => '---')), ...rows.map(line)].join('\n');
}

export function markdownDocument(blocks: (string | false | undefined)[]): string {
  return `${blocks.filter(Boolean).join('\n\n')}\n`;
}
