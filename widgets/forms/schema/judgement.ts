import { type Words, phrase } from '../../../core/authoring.js';
import { nameInWords } from '../../../core/text/words.js';
import { plainText } from '../../records/value-text.js';
import { keysOf } from '../state/field-error.js';
import { FieldNode } from '../state/field-node.js';
import type { Baseline, FormNode } from '../state/form-node.js';
import { Merge } from '../state/merge.js';
import { type Keys, isRecord, overlap, valueAt, withValueAt } from '../state/paths.js';
import { dependentsOf } from './dependents.js';
import { earlyIssues } from './early-rules.js';
import { recoveredInputs } from './recovered-inputs.js';
import type { SchemaIssue, SchemaResult, StandardSchema } from './json-schema.js';
import {
  AS_LOADED,
  type Asking,
  type Attempt,
  NOW,
  type StandIns,
  attempt,
  inputWith,
  nodeAt,
  tryOut,
} from './stand-ins.js';

/** What a schema made of a stored record, as it was loaded. */
interface Loaded extends Attempt {
  /** The stand-ins that give exactly what is stored. */
  readonly recovered: StandIns;
}

const UNKNOWN: Loaded = {
  result: { issues: [] },
  standIns: new Map(),
  faulty: new Set(),
  recovered: new Map(),
};

const isLocked = (node: FormNode): boolean => node.isReadOnly || node.isDisabled;

/** Works out what a Standard Schema holds against a form, or else what is to be stored. */
export class Judgement {
  readonly #loaded = new WeakMap<Baseline, Loaded>();

  constructor(
    readonly schema: StandardSchema,
    readonly root: FormNode,
    readonly isFieldByField: boolean,
  ) {}

  *run(): Asking<SchemaResult<unknown>> {
    const { schema, root } = this;
    const loaded = root.stored.value ? yield* this.#asLoaded() : undefined;
    const present = new Set(loaded?.faulty.size || loaded?.recovered.size ? root.walk() : []);
    const isExcused = (node: FormNode): boolean => present.has(node) && node.isAsStored;
    const given = new Map([...(loaded?.standIns ?? [])].filter(([node]) => isExcused(node)));
    const now = yield* attempt(schema, root, { moment: NOW, given, mayStandIn: isLocked });
    if (!now.result.issues) return yield* this.#output(now.result.value, now.standIns, loaded);
    if (!this.isFieldByField)
      return { issues: [...now.result.issues, ...(yield* this.#early(now.standIns))] };
    const issues = now.result.issues.filter((issue) => {
      const node = nodeAt(root, keysOf(issue));
      return !now.faulty.has(node) && !(loaded?.faulty.has(node) && isExcused(node));
    });
    return issues.length > 0 ? { issues } : yield* this.#fieldByField();
  }

  *#asLoaded(): Asking<Loaded> {
    const { schema, root } = this;
    const baseline = root.baseline.value!;
    const known = this.#loaded.get(baseline);
    if (known) return known;
    try {
      const recovered: StandIns = this.isFieldByField ? new Map() : yield* recoveredInputs(root);
      const options = { moment: AS_LOADED, given: recovered, mayStandIn: () => true };
      const loaded = { ...(yield* attempt(schema, root, options)), recovered };
      this.#loaded.set(baseline, loaded);
      return loaded;
    } catch {
      // The user may have mended what the schema's code throws on. If not, it throws again in a moment.
      return UNKNOWN;
    }
  }

  *#early(standIns: StandIns): Asking<SchemaIssue[]> {
    try {
      return yield* earlyIssues(this.schema, this.root, standIns);
    } catch {
      return [];
    }
  }

  /** No stand-in was found, but with no code over several fields, each edit can be transformed by itself. */
  *#fieldByField(): Asking<SchemaResult<unknown>> {
    const { root } = this;
    let after = root.value;
    for (const node of root.walk()) {
      const { schema } = node.plan;
      if (!(node instanceof FieldNode && schema) || node.isAsStored) continue;
      if (!isRecord(node.parent!.value) && !Array.isArray(node.parent!.value)) continue;
      const result = yield [schema, node.value];
      if (!result.issues) after = withValueAt(after, node.keys, result.value);
    }
    const before = root.baseline.value!.value;
    return { value: root.stored.value ? new Merge(root, { before, again: before, after }).record : after };
  }

  *#output(output: unknown, standIns: StandIns, loaded: Loaded | undefined): Asking<SchemaResult<unknown>> {
    const { schema, root } = this;
    let after = output;
    for (const { keys, value, isAsStored } of standIns.keys())
      if (!isAsStored && valueAt(after, keys) !== undefined) after = withValueAt(after, keys, value);
    const merge = loaded && (yield* this.#merge(after, standIns, loaded));
    if (merge?.lost)
      return this.#refusal(
        phrase('{field} cannot be saved without losing what its rows hold', { field: merge.lost.label }),
      );
    const taken = merge?.taken ?? [{ keys: [], hasDrifted: false }];
    const value = merge ? merge.record : after;
    if (this.isFieldByField || taken.length === 0) return { value };

    // Nothing may be stored that was worked out from a stand-in, or from a value that was transformed a second time.
    const drifted = taken.filter(({ hasDrifted }) => hasDrifted).map(({ keys }) => keys);
    const isDoubtful = (node: FormNode): boolean =>
      (standIns.has(node) && !(loaded?.recovered.has(node) && node.isAsStored)) ||
      (loaded !== undefined && isNoInput(node, output, loaded, drifted.length > 0));
    const fields = [...root.walk()].filter(isDoubtful);
    const spoilt = function* (some: readonly FormNode[]): Asking<Keys | undefined> {
      const dependents = (yield* dependentsOf(schema, root, { fields: some, standIns, output })) ?? drifted;
      return dependents.find((keys) => taken.some((each) => overlap(each.keys, keys)));
    };
    if (fields.length === 0 || !(yield* spoilt(fields))) return { value };
    for (const field of fields) {
      const keys = yield* spoilt([field]);
      if (!keys) continue;
      const [name, source] = [nameInWords(keys.at(-1) ?? 'record'), field.fullLabel];
      return this.#refusal(
        isLocked(field)
          ? phrase('{name} cannot be worked out from {source} as it is stored', { name, source })
          : phrase('{name} cannot be worked out from {source} as it is stored. Enter {source} again', {
              name,
              source,
            }),
      );
    }
    return { value };
  }

  #refusal(words: Words): SchemaResult<never> {
    return { issues: [{ message: this.root.language.word(words) }] };
  }

  *#merge(after: unknown, standIns: StandIns, loaded: Attempt): Asking<Merge> {
    const { schema, root } = this;
    if (loaded.result.issues) return yield* this.#mergeBlind(after, standIns);
    const before = loaded.result.value;
    const merge = new Merge(root, { before, again: before, after });
    if (!merge.taken.some(({ isDerived }) => isDerived)) return merge;
    const again = yield* tryOut(schema, inputWith(root, loaded.standIns, AS_LOADED));
    return new Merge(root, { before, again: again.issues ? before : again.value, after });
  }

  /** The schema refuses the record as it was loaded, so the edits can only be compared with what is stored. */
  *#mergeBlind(after: unknown, standIns: StandIns): Asking<Merge> {
    const { schema, root } = this;
    const rerun = yield* tryOut(schema, inputWith(root, standIns));
    const again = rerun.issues ? after : rerun.value;
    return new Merge(root, { before: root.stored.value!.value, again, after, isBlind: true });
  }
}

/** Whether an untouched field shows something else than the input that its stored value was made from. */
function isNoInput(node: FormNode, output: unknown, { result }: Attempt, hasDrifted: boolean): boolean {
  if (!(node instanceof FieldNode) || node.isDirty || !node.stored.value || !node.appliedAtFirst)
    return false;
  const stored = node.stored.value.value;
  // The schema may have stored it under another name.
  if (stored === undefined) return hasDrifted;
  const made = result.issues ? valueAt(output, node.keys) : valueAt(result.value, node.cleanKeys);
  // To trim a text, or to change its case, gives the same however often it is done.
  const gist = (value: unknown): string => plainText(value).trim().toLowerCase();
  return made !== undefined && gist(made) !== gist(stored);
}
