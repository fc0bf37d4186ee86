import type { Widget } from '../../core/authoring.js';
import type { ToastOptions } from '../../widgets/overlays/toast.js';
import type { AdminRows } from './admin-rows.js';

/** What editing and deleting need from the screen that they happen on. */
export interface FlowHost<Row, Values> {
  readonly widget: Widget;
  readonly rows: AdminRows<Row, Values>;
  /** What a row is called in titles and messages. */
  nameOf(row: Row): string;
  report(message: string, options: ToastOptions): void;
  clearSearch(): void;
}
