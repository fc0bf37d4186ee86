export { Dialog } from './dialog.js';
export type { OverlayHost } from './host.js';
export { type AlertOptions, type ConfirmOptions, showAlert, showConfirm } from './questions.js';
export { notify } from './toast-stack.js';
export { Toast, type ToastOptions } from './toast.js';
export { Overlay } from './overlay.js';
export { Popover } from './popover.js';
export { type PromptOptions, showPrompt } from './prompt.js';
