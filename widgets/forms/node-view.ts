import {
  type Live,
  LiveValue,
  Widget,
  hasPseudoClass,
  isDisplayed,
  shareLanguage,
} from '../../core/authoring.js';
import { canUnfold } from '../containers/reveal.js';
import type { AsyncCheck } from './state/async-check.js';
import type { FormNode } from './state/form-node.js';
import type { FieldStatus } from './validation/validation-result.js';

/** While a widget is mounted, runs a check each time that its value has rested. */
export function driveCheck(widget: Widget, check: AsyncCheck<unknown>): void {
  let cancel: (() => void) | undefined;
  widget.watch(
    () => check.question,
    (question) => {
      cancel?.();
      check.abortIfStale();
      cancel = question && widget.setTimeout(() => check.run(), check.inquiry.debounce());
    },
  );
  widget.whileMounted(() => () => check.abort());
}

/** Whether a widget, or one between it and `top`, is hidden or disabled. A pane that the user can open is in use. */
export function isOutOfUse(widget: Widget, top?: Widget): boolean {
  for (let each: Widget | undefined = widget; each && each !== top; each = each.parent) {
    if (!(isDisplayed(each) || canUnfold(each)) || hasPseudoClass(each, 'disabled')) return true;
  }
  return false;
}

/** @internal */
export const NODE = Symbol('node');
/** @internal */
export const SHOWN_ERROR = Symbol('shownError');

/** A widget that shows one part of a form's state, and follows its conditions. */
export abstract class NodeView extends Widget {
  static override cssType: string = 'FormItem';

  /** @internal */
  readonly [NODE]: FormNode;
  readonly #visible = new LiveValue(true);
  readonly #disabled = new LiveValue(false);

  /** @internal */
  constructor(node: FormNode) {
    super();
    this[NODE] = node;
    shareLanguage(this, node.root);
    node.excused.set(() => !this.#visible.value || this.#disabled.value);
    super.visible(() => this.#visible.value && node.applies);
    super.disabled(() => this.#disabled.value || node.isDisabled);
    this.attr('name', () => node.path || undefined);
    this.attr('status', () => statusOf(this));
    this.setPseudoClass('required', () => node.isRequired);
    this.setPseudoClass('readonly', () => node.isReadOnly);
    this.setPseudoClass('invalid', () => this[SHOWN_ERROR] !== undefined);
    this.setPseudoClass('pending', () => node.check.question !== undefined);
    this.whileMounted(() => {
      node.views.value = node.views.peek() + 1;
      return () => void (node.views.value = node.views.peek() - 1);
    });
    driveCheck(this, node.check);
  }

  /** Shows or hides it. While it is hidden it is not validated. */
  override visible(flag: Live<boolean> = true): this {
    this.#visible.set(flag);
    return this;
  }

  /** Disables it. While it is disabled it is not validated. */
  override disabled(flag: Live<boolean> = true): this {
    this.#disabled.set(flag);
    return this;
  }

  /** @internal */
  get [SHOWN_ERROR](): string | undefined {
    return this[NODE].shownError;
  }
}

/** The status that a widget shows. An error that the app gave it counts too. Tracked. */
export const statusOf = (view: NodeView): FieldStatus | undefined =>
  view[SHOWN_ERROR] === undefined ? view[NODE].status : 'error';

/** The widgets inside another that show parts of a state, in order. */
export const viewsIn = (widget: Widget): NodeView[] => widget.queryAll<NodeView>('FormItem');
