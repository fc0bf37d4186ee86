import { Widget } from '../../core/authoring.js';
import { controlOf, inertControl } from './state/controls.js';
import { FieldNode, fieldOf } from './state/field-node.js';

/** What a form field can be made of: the state of an input, or a widget. */
export type FieldSource =
  Widget | { text(): string } | { value(): unknown } | { selectedValues(): unknown[] };

/** The type of the value that a source holds. */
export type SourceValue<Source> = Source extends { state(): infer State }
  ? SourceValue<State>
  : Source extends { selectedValues(): infer Chosen }
    ? Chosen
    : Source extends { value(): infer Value }
      ? Value
      : Source extends { text(): string }
        ? string
        : unknown;

function stateOf(widget: Widget): object {
  const { state } = widget as { state?: object };
  return (typeof state === 'function' ? state.call(widget) : state) ?? widget;
}

/** The field of a `FormState` that the source belongs to, or else a field of its own. */
export function nodeFor(source: object | undefined): FieldNode {
  if (source instanceof FieldNode) return source;
  const state = source instanceof Widget ? stateOf(source) : source;
  const control = controlOf(state) ?? (source instanceof Widget ? inertControl(source) : undefined);
  if (!control)
    throw new TypeError(`A form field takes an input or the state of one, not ${String(source)}.`);
  const blueprint = { kind: 'field', options: {}, validators: [], control: () => control } as const;
  return fieldOf(control.state) ?? new FieldNode(blueprint, undefined);
}
