import type { Widget } from '../../core/authoring.js';
import type { ToastOptions } from '../../widgets/overlays/toast.js';
import type { AdminRows } from './admin-rows.js';

/** What editing and deleting need from the screen that they happen on. */
export interface FlowHost<Row, Values> {
  readonly widget: Widget;
  readonly rows: AdminRows<Row, Values>;
  /** One row's name, or the number of several. */
  describe(rows: readonly Row[]): string;
  report(message: string, options: ToastOptions): void;
  clearSearch(): void;
}
