import { sameValue } from '../../records/same-value.js';
import type { Blueprint, Condition } from '../state/blueprint.js';
import { propertyOf } from '../state/paths.js';
import { type Demand, type Test, both, narrowed, opposite } from './conditionals.js';
import { type FlatSchema, combined } from './flatten.js';
import type { JsonSchema } from './json-schema.js';
import { type Child, sharingFields } from './shared-fields.js';
import { type Tag, type Union, namesIn, schemasFor, tagOf } from './unions.js';

/** What the fields of an object need from the reader of the whole schema. */
export interface PartReader {
  flatten(schema: unknown): FlatSchema;
  /** Plans a property. */
  part(name: string, schema: unknown, need: Need): Blueprint;
  /** The test that an `if` stands for. */
  testOf(schema: unknown): Test;
  /** Hears of each schema that bears on the object. */
  note(schema: FlatSchema): void;
  /** Hears that a field is not judged by its own schema alone. */
  noteRule(): void;
}

/** An alternative belongs to some branches only, so it must not fill itself in with a default or with null. */
export type Need = 'required' | 'optional' | 'alternative';

/** Where a schema applies: always, or under a condition, with the fields that are there by then. */
interface Scope {
  readonly test?: Test;
  readonly known: ReadonlySet<string>;
  /** Whether a tag chooses it. No two such branches apply together. */
  readonly isVariant?: boolean;
}

/** Plans the fields of one object: its own, those of its unions, and those that conditions bring in or narrow. */
export class ObjectFields {
  readonly #demands: Demand[] = [];

  constructor(readonly reader: PartReader) {}

  read(schema: FlatSchema): Child[] {
    const found = this.#fields(schema, { known: new Set() });
    const children = [...found, ...this.#undeclared(found)];
    return children.map(([name, child], index): Child => {
      // Conditions may overlap, and only one field of a name can apply.
      const rivals = children.slice(0, index).flatMap(([other, { when }]) => (other === name ? [when] : []));
      const demands = this.#demands.filter((demand) => demand.name === name);
      const bans = demands
        .filter(({ schema: { isForbidden } }) => isForbidden)
        .map(({ test }) => test?.holds);
      const against = [...rivals, ...bans];
      const when: Condition = (values) =>
        (child.when?.(values) ?? true) && !against.some((other) => other?.(values) ?? true);
      return [name, { ...narrowed(child, demands), ...(against.length > 0 && { when }) }];
    });
  }

  #fields(schema: FlatSchema, scope: Scope): Child[] {
    this.reader.note(schema);
    const properties = new Map<string, unknown>(Object.entries(schema.properties ?? {}));
    const needs = new Map<string, Need>(schema.required?.map((name) => [name, 'required']));
    // Before draft 4, a property said by itself that it is required.
    for (const [name, each] of properties)
      if (propertyOf(each, 'required') === true) needs.set(name, 'required');
    const tagged = (schema.unions ?? []).flatMap((union) => {
      const tag = tagOf(union, this.reader.flatten);
      if (!tag) {
        this.#addAlternatives(union, properties, needs);
        return [];
      }
      const { name } = tag;
      // A tag that the object lists as optional stays so.
      const isOptional =
        properties.has(name) && !union.branches.every(({ required }) => required?.includes(name));
      if (!scope.known.has(name)) {
        properties.set(name, this.#tagSchema(union, tag, properties.get(name)));
        if (!isOptional) needs.set(name, 'required');
      }
      return [{ union, tag }];
    });

    const own = [...new Set([...properties.keys(), ...needs.keys()])].flatMap((name) =>
      this.#property(name, properties.get(name), needs.get(name) ?? 'optional', scope),
    );
    this.#noteRules(schema, scope);
    const known = new Set([...scope.known, ...own.map(([name]) => name)]);
    return [
      ...own,
      ...tagged.flatMap(({ union, tag }) => this.#variants(union, tag, { ...scope, known })),
      ...this.#conditionals(schema, { test: scope.test, known }),
    ];
  }

  #property(name: string, source: unknown, need: Need, { test, known, isVariant }: Scope): Child[] {
    const schema = this.reader.flatten(source);
    const isNew = source !== undefined && !known.has(name) && !schema.isForbidden;
    // Under an `if`, a schema with no type only narrows a field that is declared elsewhere.
    const declares =
      isNew &&
      (!test || isVariant || Boolean(schema.type ?? schema.types ?? schema.choices ?? schema.properties));
    if (!declares || (test && !isVariant))
      this.#demands.push({ name, source, schema, test, isRequired: need === 'required' });
    return declares ? [[name, { ...this.reader.part(name, source, need), when: test?.holds }]] : [];
  }

  /** The rules that name a property without giving it a schema. */
  #noteRules({ dependentRequired = {}, not }: FlatSchema, { test }: Scope): void {
    for (const [cause, names] of Object.entries(dependentRequired)) {
      const given = both(test, { reads: [cause], holds: (values) => values[cause] !== undefined });
      for (const name of names) this.#demands.push({ name, schema: {}, test: given, isRequired: true });
    }
    const name = propertyOf(propertyOf(not, 'required'), '0');
    if (test && typeof name === 'string' && sameValue(not, { required: [name] }))
      this.#demands.push({ name, schema: { isForbidden: true }, test, isRequired: false });
  }

  /** A property that is asked for and declared nowhere still needs a field, or no record could be valid. */
  #undeclared(declared: readonly Child[]): Child[] {
    const wanted = this.#demands.filter(
      ({ name, schema }) => !schema.isForbidden && !declared.some(([other]) => other === name),
    );
    return [...new Set(wanted.map(({ name }) => name))].map((name): Child => {
      const demands = wanted.filter((demand) => demand.name === name);
      const source = combined('anyOf', [...new Set(demands.flatMap((each) => each.source ?? []))]);
      const when: Condition = (values) => demands.some(({ test }) => test?.holds(values) ?? true);
      return [name, { ...this.reader.part(name, source, 'alternative'), when }];
    });
  }

  /** With no tag to choose a branch, the fields of all are offered, and the user fills in those of one. */
  #addAlternatives({ branches }: Union, properties: Map<string, unknown>, needs: Map<string, Need>): void {
    this.reader.noteRule();
    for (const name of new Set(branches.flatMap(namesIn))) {
      if (properties.has(name)) continue;
      const schemas = branches.flatMap((branch) => schemasFor(branch, name));
      properties.set(name, combined('anyOf', [...new Set(schemas)]));
      const isEverywhere = branches.every(({ required }) => required?.includes(name));
      if (!needs.has(name)) needs.set(name, isEverywhere ? 'required' : 'alternative');
    }
  }

  #tagSchema({ branches }: Union, { name, values }: Tag, own: unknown): JsonSchema {
    const { title, description } = this.reader.flatten(schemasFor(branches[0]!, name)[0]);
    const oneOf = branches.map((branch, index) => ({ enum: values[index], title: branch.title }));
    return combined('allOf', [{ title, description }, own, { oneOf }]);
  }

  #variants({ branches }: Union, { name, values }: Tag, { test, known }: Scope): Child[] {
    return sharingFields(
      branches.map((schema, index) => {
        const chosen = both(test, { reads: [name], holds: (given) => values[index]!.includes(given[name]) });
        return {
          schema,
          when: chosen.holds,
          children: this.#fields(schema, { test: chosen, known, isVariant: true }),
        };
      }),
    );
  }

  #conditionals({ conditionals = [] }: FlatSchema, { test, known }: Scope): Child[] {
    const waiting = conditionals.map((conditional) => {
      const own = this.reader.testOf(conditional.if);
      const branch = (source: unknown, applies: Test): Child[] =>
        source === undefined
          ? []
          : this.#fields(this.reader.flatten(source), { test: both(test, applies), known });
      return {
        reads: own.reads,
        children: [...branch(conditional.then, own), ...branch(conditional.else, opposite(own))],
      };
    });
    // A condition heeds only the conditions before it, so a field comes after those that bring it in.
    const ordered: Child[] = [];
    while (waiting.length > 0) {
      const ready = waiting.findIndex(
        (each) =>
          !waiting.some(
            (other) => other !== each && other.children.some(([name]) => each.reads.includes(name)),
          ),
      );
      ordered.push(...waiting.splice(Math.max(ready, 0), 1)[0]!.children);
    }
    return ordered;
  }
}
