import type { Live } from '../../core/tree/live.js';
import type { Child } from '../../core/tree/tree-member.js';
import {
  Code,
  ContextBar,
  type ContextItem,
  type CsvOptions,
  type CsvSource,
  CsvTable,
  Diff,
  Image,
  type ImageSource,
  Inspect,
  Json,
  Markdown,
  QrCode,
  StreamingText,
  type StreamingTextState,
  ToolApproval,
  type ToolApprovalState,
} from '../../widgets/content/index.js';

/** A Markdown document. */
export const markdown = (source?: Live<string> | StreamingTextState): Markdown => new Markdown(source);

/** Markdown that arrives in pieces, with a cursor that blinks while more is expected. */
export const streamingMarkdown = (state: StreamingTextState): Markdown => new Markdown(state);

/** Plain text that arrives in pieces. */
export const streamingText = (state?: StreamingTextState): StreamingText => new StreamingText(state);

/** Highlighted source code. `language` is a name or a file name. */
export const code = (source?: Live<string>, language?: Live<string | undefined>): Code =>
  new Code(source, language);

/** JSON text, or a value as JSON, indented and highlighted. */
export const json = (source?: Live<unknown>): Json => new Json(source);

/** Any value as a tree that opens. A function is live: to inspect one, pass `() => fn`. */
export const inspect = (value: Live<unknown>): Inspect => new Inspect(value);

/** A table of CSV. Throws a `ContentError` that names the line. */
export const csvTable = (source: CsvSource, options?: CsvOptions): CsvTable => new CsvTable(source, options);

/** The differences between two texts. */
export const diff = (before: Live<string>, after: Live<string>): Diff => new Diff(before, after);

/** A PNG, a JPEG or a bitmap. A string is a path. */
export const image = (source?: Live<ImageSource | undefined>): Image => new Image(source);

/** A QR code of some text. */
export const qrCode = (data: Live<string>): QrCode => new QrCode(data);

/** Asks whether a tool may run. `details` show under its description. */
export const toolApproval = (state: ToolApprovalState, ...details: Child[]): ToolApproval =>
  new ToolApproval(state, ...details);

/** What is in a model's context, with token counts. */
export const contextBar = (items?: Live<readonly ContextItem[]>): ContextBar => new ContextBar(items);
