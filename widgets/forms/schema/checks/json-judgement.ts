import { type Words, phrase } from '../../../../core/authoring.js';
import { sameValue } from '../../../records/same-value.js';
import { FieldNode } from '../../state/field-node.js';
import type { Baseline, FormNode } from '../../state/form-node.js';
import { GroupNode } from '../../state/group-node.js';
import { Merge } from '../../state/merge.js';
import { type Keys, isRecord, valueAt, withValueAt } from '../../state/paths.js';
import type { JsonSchema, SchemaIssue, SchemaResult } from '../json-schema.js';
import { AS_LOADED, type Moment, NOW, nodeAt } from '../stand-ins.js';
import { type Fault, faultsOf } from './faults.js';
import { type Rules, rulesOf } from './rules.js';

/** An issue that is in plain words already. */
export class PlainIssue implements SchemaIssue {
  constructor(
    readonly path: Keys,
    readonly words: Words,
  ) {}

  get message(): string {
    return String(this.words);
  }
}

const idOf = (keys: Keys, fault: Fault): string =>
  JSON.stringify([keys, fault.keyword, String(fault.words(String))]);

const countOf = (value: unknown): number => Object.keys(value ?? {}).length;

function isLeftEmpty(node: FormNode, moment: Moment): boolean {
  const value = moment.value(node);
  return (value === '' || value === null) && (node.isEmpty || value !== node.value);
}

/**
 * Works out what a JSON Schema holds against a form, or else what is to be stored. It transforms nothing and reports
 * every fault at once, so it needs no stand-ins: the faults that are not the user's doing are left out.
 */
export class JsonJudgement {
  readonly #rules: Rules;
  readonly #asLoaded = new WeakMap<Baseline, Set<string>>();

  constructor(
    schema: JsonSchema,
    readonly root: FormNode,
  ) {
    this.#rules = rulesOf(schema);
  }

  result(): SchemaResult<unknown> {
    const { root } = this;
    const faults = this.#faultsAt(NOW).filter((fault) => !this.#isExcused(fault));
    if (faults.length > 0) return { issues: faults.map((fault) => this.#issue(fault)) };
    if (!root.stored.value) return { value: this.#withHiddenValues() };
    const before = root.baseline.value!.value;
    return { value: new Merge(root, { before, again: before, after: root.value }).record };
  }

  /** The user never saw what was loaded for a hidden field, so it stays, unless the schema objects to it. */
  #withHiddenValues(): unknown {
    const { root } = this;
    const faultsIn = (value: unknown): string[] =>
      faultsOf(value, this.#rules).map((fault) => idOf(fault.keys, fault));
    let record = root.value;
    let known: string[] | undefined;
    for (const node of root.walk()) {
      if (!(node instanceof GroupNode) || !isRecord(valueAt(root.value, node.keys))) continue;
      for (const [name, value] of Object.entries(node.hiddenValues)) {
        const before = (known ??= faultsIn(record));
        const whole = withValueAt(record, [...node.keys, name], value);
        if (faultsIn(whole).every((id) => before.includes(id))) record = whole;
      }
    }
    return record;
  }

  /** An empty field is no answer, even if it was loaded as `''`. So its limits do not hold, but it may be required. */
  #faultsAt(moment: Moment): Fault[] {
    const { root } = this;
    const faults = faultsOf(moment.value(root), this.#rules);
    const blanks = faults
      .map(({ keys }) => nodeAt(root, keys, moment))
      .filter(
        (node) =>
          node instanceof FieldNode && node.parent!.blueprint.kind === 'group' && isLeftEmpty(node, moment),
      );
    if (blanks.length === 0) return faults;
    return faultsOf(
      blanks.reduce((value, node) => withValueAt(value, moment.keys(node), undefined), moment.value(root)),
      this.#rules,
    );
  }

  #isExcused(fault: Fault): boolean {
    const { root } = this;
    const node = nodeAt(root, fault.keys);
    // What the app has locked or hidden is the app's to answer for. What the schema has hidden may still be missing.
    for (let part: FormNode | undefined = node; part; part = part.parent)
      if (part.excused.value || (!part.meetsCondition && part.when.value !== part.blueprint.when))
        return true;
    if (node.isReadOnly || node.isDisabled) return true;
    const isOfType = fault.keyword === 'type' || fault.keyword === 'format';
    if (isOfType && node instanceof FieldNode && node.control.isSpelled) return true;

    if (!root.stored.value || !node.stored.value) return false;
    const rest = fault.keys.slice(node.keys.length);
    const [baseline, keys] = [root.baseline.value!, [...node.cleanKeys, ...rest]];
    const hasNoField = !node.applies || (node.blueprint.kind === 'group' && rest.length > 0);
    const [was, now] = [valueAt(baseline.value, keys), valueAt(root.value, fault.keys)];
    // An edit of one property does not bear on how many there are.
    const isSameCount =
      node.blueprint.kind === 'group' &&
      fault.keyword.endsWith('Properties') &&
      countOf(was) === countOf(now);
    const isUntouched = isSameCount || (hasNoField ? sameValue(was, now) : node.isAsStored);
    if (!isUntouched) return false;
    if (!this.#asLoaded.has(baseline)) {
      const faults = this.#faultsAt(AS_LOADED);
      this.#asLoaded.set(baseline, new Set(faults.map((each) => idOf(each.keys, each))));
    }
    // An edit elsewhere may have brought in a rule that the untouched value breaks.
    return this.#asLoaded.get(baseline)!.has(idOf(keys, fault));
  }

  #issue(fault: Fault): PlainIssue {
    const labelOf = (name: string): string => {
      const keys = [...fault.keys.slice(0, -1), name];
      const node = nodeAt(this.root, keys);
      return node.keys.length === keys.length ? node.label : name;
    };
    // A value that is none of the options is refused by its select. So this one is offered, but not now.
    const node = nodeAt(this.root, fault.keys);
    const isOffered =
      fault.allowed && node instanceof FieldNode && node.control.type.endsWith('select') && !node.isEmpty;
    return new PlainIssue(
      fault.keys,
      isOffered ? phrase('Not allowed with the other answers') : fault.words(labelOf),
    );
  }
}
