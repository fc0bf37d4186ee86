// A user in a form. Each edit is made twice: by keys, and in the model's draft of the record.
import { KINDS } from './kinds.js';
import { blank, emptied, fieldsOf, isObject, put, switched, valueAt } from './model.js';
import { mayBeAbsent, mayBeNull } from './schemas.js';

const fieldAt = (path) => `FormField[name="${path.join('.')}"]`;
const isOptional = (shape) => mayBeAbsent(shape) || mayBeNull(shape);

export const mayEmpty = (shape, value) =>
  isOptional(shape) && shape.presence !== 'default' && value != null && value !== '';

/** Text for a field, and what must be stored for it. */
export function entryFor(random, shape, old) {
  const { typed, parse = (text) => text } = KINDS[shape.kind];
  const text = shape.name === 'name' ? random.name() : typed(random.next());
  return { text, value: parse(text, old) };
}

export class FormUser {
  /** A field is edited once at most, and so is a list or a union, so that no edit undoes another. */
  #edited = new Set();

  /** The paths of the rows that the user has added. */
  #added = [];

  constructor({ random, keyboard }, shape, row) {
    Object.assign(this, { random, keyboard, row });
    this.draft = structuredClone(row) ?? blank(shape.fields);
  }

  /** Changes something in a field. In an optional group nothing is emptied, since the group might go with it. */
  async edit(shape, path, keepsFilled = false) {
    if (shape.fields) return this.#editObject(shape, path, keepsFilled || isOptional(shape));
    if (this.#edited.has(path.join('.'))) return;
    this.#edited.add(path.join('.'));
    if (shape.item) return this.#editList(shape, path, keepsFilled);
    if (shape.branches) return this.#editUnion(shape, path, keepsFilled);
    await this.keyboard.tabTo(fieldAt(path));
    const kind = KINDS[shape.kind];
    if (kind.input === 'text') return this.#type(shape, path, keepsFilled);
    if (kind.input === 'box' && !mayBeNull(shape)) return this.#toggle(path);
    const others = kind.options.filter((option) => option !== this.#shown && option !== this.#at(path));
    const option = this.random.pick(others);
    // A choice that is typed counts without Enter, at the next Tab or save.
    if (typeof option === 'string' && this.random.oneIn(3)) await this.keyboard.press(option);
    else await this.#choose(option);
    put(this.draft, path, option);
  }

  /** Fills in what a new object must have, and some of the rest. */
  async fill(fields, path) {
    for (const field of fields) {
      const inner = [...path, field.name];
      const isRequired = field.presence === 'required';
      if (isRequired && field.fields) await this.fill(field.fields, inner);
      else if ((isRequired && this.#at(inner) === undefined) || this.random.oneIn(4))
        await this.edit(field, inner, true);
    }
  }

  /** Types what the schema forbids in a field at the top, if there is one for it, and gives that field. */
  async spoil(fields) {
    const field = fields.find(({ kind, name }) => KINDS[kind]?.invalid && !this.#edited.has(name));
    if (!field) return undefined;
    await this.keyboard.tabTo(fieldAt([field.name]));
    await this.keyboard.replace(KINDS[field.kind].invalid, KINDS[field.kind]);
    return field;
  }

  get #shown() {
    return this.keyboard.pilot.focused.state().value();
  }

  #isStored(path) {
    return this.row !== undefined && !this.#added.includes(path.join('.'));
  }

  #at(path) {
    return valueAt(this.draft, path);
  }

  async #type(shape, path, keepsFilled) {
    const old = this.#at(path);
    // A stored secret is not in its field, so there is nothing to empty.
    const empties = !keepsFilled && !KINDS[shape.kind].masked && mayEmpty(shape, old) && this.random.oneIn(3);
    const { text, value } = empties ? { value: emptied(shape) } : entryFor(this.random, shape, old);
    await this.keyboard.replace(text, KINDS[shape.kind]);
    put(this.draft, path, value);
  }

  async #toggle(path) {
    const old = this.#at(path);
    put(this.draft, path, typeof old === 'boolean' ? !old : !this.#shown);
    await this.keyboard.press('space');
  }

  async #choose(option) {
    await this.keyboard.press('home');
    await this.keyboard.pressUntil('right', () => this.#shown === option, `the option ${option}`);
  }

  async #editObject(shape, path, keepsFilled) {
    const isNew = !isObject(this.#at(path));
    if (isNew) put(this.draft, path, blank(shape.fields, this.#isStored(path)));
    const field = this.random.pick(shape.fields);
    const inner = [...path, field.name];
    await this.edit(field, inner, keepsFilled);
    if (isNew) await this.fill(shape.fields, path);
  }

  async #editUnion(shape, path, keepsFilled) {
    const value = this.#at(path);
    const old = fieldsOf(shape, value);
    if (old.length === 0 || this.random.oneIn(2)) {
      const branch = this.random.pick(shape.branches.filter(({ tag }) => tag !== value?.tag));
      await this.keyboard.tabTo(fieldAt([...path, 'tag']));
      await this.#choose(branch.tag);
      put(this.draft, path, switched(shape, value, branch, this.#isStored(path)));
      const added = branch.fields.filter((field) => !old.includes(field));
      return this.fill(added, path);
    }
    const field = this.random.pick(old);
    await this.edit(field, [...path, field.name], keepsFilled);
  }

  async #editList(shape, path, keepsFilled) {
    const { random, keyboard } = this;
    const list = `FormRows[name="${path.join('.')}"]`;
    if (!Array.isArray(this.#at(path))) put(this.draft, path, []);
    const rows = this.#at(path);
    const index = random.below(rows.length);
    const change = rows.length === 0 ? 'add' : random.pick(['add', 'remove', 'move', 'edit']);
    if (change === 'add') {
      await keyboard.tabTo(`${list} FormRows-add`);
      await keyboard.press('space');
      this.#added.push([...path, rows.length].join('.'));
      return this.edit(shape.item, [...path, rows.length], true);
    }
    if (change === 'remove' && (rows.length > 1 || !keepsFilled)) {
      await keyboard.tabTo(`${list} FormRows-remove`, index);
      await keyboard.press('space');
      rows.splice(index, 1);
      if (rows.length === 0) return put(this.draft, path, emptied(shape));
    } else if (change === 'move' && index + 1 < rows.length) {
      // In a select or a date, this key would open the dropdown.
      await keyboard.tabTo(`${list} FormRows-remove`, index);
      await keyboard.press('alt+down');
      rows.splice(index, 2, rows[index + 1], rows[index]);
    }
    if (change === 'edit' || random.oneIn(2))
      await this.edit(shape.item, [...path, random.below(rows.length)], keepsFilled);
  }
}
