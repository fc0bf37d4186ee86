import type { Child, Live } from '../../core/authoring.js';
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
import { CodeEditor } from '../../widgets/content/editor/code-editor.js';
import {
  MarkdownViewer,
  type MarkdownViewerOptions,
} from '../../widgets/content/markdown/markdown-viewer.js';
import type { TextAreaState } from '../../widgets/inputs/editing/text-area-state.js';

/** A Markdown document. */
export function markdown(source?: Live<string> | StreamingTextState): Markdown {
  return new Markdown(source);
}

/** Markdown that arrives in pieces, with a cursor that blinks while more is expected. */
export function streamingMarkdown(state: StreamingTextState): Markdown {
  return new Markdown(state);
}

/** Plain text that arrives in pieces. */
export function streamingText(state?: StreamingTextState): StreamingText {
  return new StreamingText(state);
}

/** Highlighted source code. `language` is a name or a file name. */
export function code(source?: Live<string>, language?: Live<string | undefined>): Code {
  return new Code(source, language);
}

/** JSON text, or a value as JSON, indented and highlighted. */
export function json(source?: Live<unknown>): Json {
  return new Json(source);
}

/** Any value as a tree that opens. A function is live: to inspect one, pass `() => fn`. */
export function inspect(value: Live<unknown>): Inspect {
  return new Inspect(value);
}

/** A table of CSV. Throws a `ContentError` that names the line. */
export function csvTable(source: CsvSource, options?: CsvOptions): CsvTable {
  return new CsvTable(source, options);
}

/** The differences between two texts. */
export function diff(before: Live<string>, after: Live<string>): Diff {
  return new Diff(before, after);
}

/** A PNG, a JPEG or a bitmap. A string is a path. */
export function image(source?: Live<ImageSource | undefined>): Image {
  return new Image(source);
}

/** A QR code of some text. */
export function qrCode(data: Live<string>): QrCode {
  return new QrCode(data);
}

/** Asks whether a tool may run. `details` show under its description. */
export function toolApproval(state: ToolApprovalState, ...details: Child[]): ToolApproval {
  return new ToolApproval(state, ...details);
}

/** What is in a model's context, with token counts. */
export function contextBar(items?: Live<readonly ContextItem[]>): ContextBar {
  return new ContextBar(items);
}

/** A `CodeEditor`. */
export function codeEditor(state?: TextAreaState | string, language?: Live<string | undefined>): CodeEditor {
  return new CodeEditor(state, language);
}

/** A `MarkdownViewer` that starts at a path or a URL. */
export function markdownViewer(location: string | URL, options?: MarkdownViewerOptions): MarkdownViewer {
  return new MarkdownViewer(location, options);
}
