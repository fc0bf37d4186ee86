import { basename } from 'node:path';
import { Text, type Widget, centered, emptyState, list } from 'casement';
import { code, image, markdown } from 'casement/content';
import { type Inspection, TEXT_BYTES } from './inspect.js';

const BYTES_PER_ROW = 16;

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

/** The widget that shows what a path holds. */
export function previewOf({ path, content }: Inspection): Widget {
  const name = basename(path) || path;
  switch (content.kind) {
    case 'text':
      return /\.md$/i.test(name)
        ? markdown(content.text)
        : code(content.text, name).showLineNumbers().wrap('none');
    case 'binary':
      return hexDump(content.bytes);
    case 'image':
      return centered(image(content.bytes));
    case 'folder':
      return emptyState(name, `${counted(content.folders, 'folder')}, ${counted(content.files, 'file')}`);
    case 'empty':
      return emptyState(name, 'This file is empty.');
    case 'special':
      return emptyState(name, 'Devices, pipes and sockets are not opened.');
    case 'unreadable':
      return emptyState(`Cannot read ${name}`, content.reason).icon('✗').addClass('failed');
  }
}

/** The size and the date, and how much of the file shows. */
export function summaryOf({ stats, content }: Inspection): string {
  if (!stats) return '';
  const shown = content.kind === 'binary' ? content.bytes.length : TEXT_BYTES;
  const size =
    'isCut' in content && content.isCut
      ? `first ${sizeOf(shown)} of ${sizeOf(stats.size)}`
      : sizeOf(stats.size);
  const date = stats.mtime.toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });
  return [content.kind === 'binary' && 'binary', stats.isFile() && size, date].filter(Boolean).join(' · ');
}

function sizeOf(bytes: number): string {
  const power = Math.min(4, Math.floor(Math.log2(bytes || 1) / 10));
  return `${Number((bytes / 1024 ** power).toFixed(1))} ${['B', 'KiB', 'MiB', 'GiB', 'TiB'][power]}`;
}

function hexDump(bytes: Uint8Array): Widget {
  const offsets = Array.from(
    { length: Math.ceil(bytes.length / BYTES_PER_ROW) },
    (_, row) => row * BYTES_PER_ROW,
  );
  return list(offsets)
    .id('hex')
    .typeAhead(false)
    .format((offset) => {
      const row = Buffer.from(bytes.subarray(offset, offset + BYTES_PER_ROW));
      const digits = row.toString('hex').replace(/.{4}/g, '$& ');
      return Text.assemble(
        [offset.toString(16).padStart(4, '0'), 'dim'],
        `  ${digits.padEnd(BYTES_PER_ROW * 2.5)} `,
        [row.toString('latin1').replace(/[^ -~]/g, '·'), 'dim'],
      );
    });
}
