// A user of a table or an admin. Each public method is one action, made by keys and in the model's rows.
import { isDeepStrictEqual as same } from 'node:util';
import { FormUser, entryFor, mayEmpty } from './form-user.js';
import { FRUITS, makeValue } from './generate.js';
import { CUE, fault } from './keyboard.js';
import { KINDS } from './kinds.js';
import { changesOf, derived, emptied, fits, listed, put, written } from './model.js';
import { REFUSAL } from './network.js';

const IN_VIEW = 6;

export const cellFields = (shape) => shape.fields.filter(({ kind }) => KINDS[kind]?.cell);

export class TableUser {
  #query = { filter: '', direction: undefined };
  #column = 0;
  /** The key of the row that the cursor was last put on. */
  #cursor;
  #count;

  constructor(run) {
    const { random, keyboard, world, network } = run;
    Object.assign(this, { run, random, keyboard, world, network, shape: world.shape });
    this.#count = world.rows.length;
  }

  async search() {
    const filter = this.random.pick([...FRUITS, '']);
    await this.keyboard.press('/');
    await this.keyboard.replace(filter);
    await this.keyboard.press('enter');
    this.#query.filter = filter;
    this.#cursor = undefined;
  }

  async sort() {
    await this.#toColumn(0);
    await this.keyboard.press('s');
    this.#query.direction = this.#query.direction === 'ascending' ? 'descending' : 'ascending';
  }

  /** The second writer changes or deletes a row, and the user reads again, perhaps at first in vain. */
  async refresh(spared) {
    const { random, network, keyboard } = this;
    const row = random.pick(this.#listed.slice(0, IN_VIEW).filter((each) => !same(each.id, spared)));
    const meddle = row ? [[row.id, random.oneIn(2) ? undefined : this.#otherChange()]] : [];
    for (const cue of random.oneIn(3) ? [{ fails: true }, { meddle }] : [{ meddle }]) {
      network.plan.cues.push(cue);
      await keyboard.press(CUE, 'r');
    }
    for (const [id, changes] of meddle) this.#write(id, changes);
  }

  async view() {
    if (!(await this.#toRow())) return;
    await this.keyboard.press('v');
    await this.keyboard.escape();
  }

  async edit() {
    const row = await this.#toRow();
    if (!row) return;
    const user = await this.#openForm('e', row);
    for (const field of this.random.times(0, 3, () => this.random.pick(this.shape.fields)))
      await user.edit(field, [field.name]);
    await this.#finishForm(user, row);
  }

  async create() {
    const user = await this.#openForm('n', undefined);
    await user.fill(this.shape.fields, []);
    await this.#finishForm(user, undefined);
  }

  async editCells() {
    const { random, keyboard, shape } = this;
    const fields = cellFields(shape);
    const { id } = (await this.#toRow()) ?? {};
    if (id === undefined) return;
    await this.#toColumn(random.below(fields.length));
    await keyboard.press('f2');
    if (!keyboard.sees('CellEditor')) throw fault('A cell does not open');
    for (;;) {
      const [row, field] = [this.run.rows.find((each) => same(each.id, id)), fields[this.#column]];
      const key = this.#column + 1 < fields.length && !random.oneIn(3) ? 'tab' : 'enter';
      const editor = keyboard.pilot.focused;
      const isOpen = () => editor.isMounted;
      if (!(await this.#editCell(row, field, key, isOpen))) return this.#giveUp(row, isOpen);
      if (key === 'enter') return;
      // A row that the edit took out of the search may end the editing.
      if (!keyboard.sees('CellEditor') && !this.#listed.some((each) => same(each.id, id))) {
        this.#column = fields.length;
        return this.#toColumn(0);
      }
      if (!keyboard.sees('CellEditor')) throw fault('Tab does not open the next cell');
      this.#column++;
    }
  }

  async delete() {
    const { random, keyboard, network } = this;
    const row = await this.#toRow();
    if (!row) return;
    // Checking all and undoing that leaves the cursor's row to be deleted.
    if (random.oneIn(4)) await keyboard.press('ctrl+a', 'ctrl+a');
    const outcome = random.pick(['deleted', 'deleted', 'declined', 'fails']);
    if (outcome === 'fails') network.plan.writes[network.writes] = { fails: true };
    await keyboard.press('d', outcome === 'declined' ? 'n' : 'y');
    if (outcome === 'deleted') this.#write(row.id, undefined);
  }

  async deleteChecked() {
    const { random, keyboard } = this;
    let checked = this.#listed;
    if (checked.length === 0) return;
    if (random.oneIn(2)) await keyboard.press('ctrl+a');
    else {
      checked = checked.slice(0, IN_VIEW).filter((_, index) => index === 0 || random.oneIn(3));
      for (const row of checked) {
        await this.#moveTo(row);
        await keyboard.press('space');
      }
    }
    if (random.oneIn(3)) await this.sort();
    if (random.oneIn(3)) await this.refresh(checked[0].id);
    await keyboard.press('d', 'y');
    for (const row of checked) this.#write(row.id, undefined);
  }

  /** Tries a way to write where none is allowed, and closes whatever that opens. */
  async tryToWrite() {
    const { random, keyboard } = this;
    await this.#toRow();
    await keyboard.press(random.pick(['f2', 'enter', 'e', 'n', 'd']));
    if (keyboard.sees('CellEditor, RecordDialog')) await keyboard.press('1', 'enter');
    if (keyboard.sees('Dialog')) await keyboard.press('y');
    if (keyboard.sees('Dialog')) await keyboard.escape();
  }

  get #listed() {
    return listed(this.run.rows, this.#query);
  }

  #write(id, changes) {
    this.run.rows = written(this.run.rows, id, changes);
  }

  #otherChange() {
    const field = this.random.pick(this.shape.fields.slice(1));
    return { [field.name]: makeValue(this.random, field, { tidy: true }) };
  }

  /** Chooses a row. The cursor holds on to its record through a sort, a refresh and a save, so it may just stay. */
  async #toRow() {
    const rows = this.#listed;
    const kept = this.world.rows.length <= IN_VIEW && rows.find((row) => same(row.id, this.#cursor));
    if (kept && this.random.oneIn(2)) return kept;
    const row = this.random.pick([...rows.slice(0, IN_VIEW), ...rows.slice(-2)]);
    if (row) await this.#moveTo(row);
    return row;
  }

  async #moveTo(row) {
    const rows = this.#listed;
    const [above, below] = [rows.indexOf(row), rows.length - 1 - rows.indexOf(row)];
    const keys =
      above <= below ? ['home', ...Array(above).fill('down')] : ['end', ...Array(below).fill('up')];
    await this.keyboard.press(...keys);
    this.#cursor = row.id;
    this.run.record = row;
  }

  async #toColumn(column) {
    for (; this.#column > column; this.#column--) await this.keyboard.press('left');
    for (; this.#column < column; this.#column++) await this.keyboard.press('right');
  }

  async #openForm(key, row) {
    await this.keyboard.press(key);
    if (!this.keyboard.sees('RecordDialog')) throw fault('The form does not open');
    return new FormUser(this.run, this.shape, row);
  }

  async #finishForm(user, row) {
    const { random, keyboard } = this;
    const isOpen = () => keyboard.sees('RecordDialog');
    if (random.oneIn(8)) return this.#giveUp(row, isOpen);
    const spoiled = random.oneIn(5) && (await user.spoil(this.shape.fields));
    if (spoiled) {
      await keyboard.press('ctrl+s');
      if (!isOpen()) throw fault('A form takes what the schema forbids');
      await user.edit(spoiled, [spoiled.name], true);
    }
    const goOn = async () => {
      const field = random.pick(this.shape.fields);
      if (random.oneIn(2)) await user.edit(field, [field.name]);
    };
    if (!(await this.#save(row, user.draft, 'ctrl+s', isOpen, goOn))) await this.#giveUp(row, isOpen);
  }

  async #editCell(row, field, key, isOpen) {
    const { random, keyboard } = this;
    const draft = structuredClone(row);
    const { invalid } = KINDS[field.kind];
    if (random.oneIn(6)) return this.#save(row, draft, key, isOpen);
    if (invalid && this.run.hasSchema && random.oneIn(4)) {
      await keyboard.replace(invalid);
      await keyboard.press(key);
      if (!isOpen()) throw fault('A cell takes what the schema forbids');
    }
    const empties = mayEmpty(field, row[field.name]) && random.oneIn(3);
    const { text, value } = empties ? { value: emptied(field) } : entryFor(random, field, row[field.name]);
    await keyboard.replace(text);
    put(draft, [field.name], value);
    return !random.oneIn(8) && this.#save(row, draft, key, isOpen);
  }

  /**
   * Saves, perhaps against an error or the second writer, and tells whether the form or the cell has closed.
   * After an error, the user may `goOn` editing before the next try.
   */
  async #save(row, draft, key, isOpen, goOn) {
    const { random, keyboard, network, shape } = this;
    const changes = changesOf(row ?? {}, derived(shape, draft));
    const writes = Object.keys(changes).length > 0;
    const troubles = row ? ['fails', 'changed', 'deleted'] : ['fails'];
    const trouble = writes && random.oneIn(3) ? random.pick(troubles) : undefined;
    const meddle = { changed: [[row?.id, this.#otherChange()]], deleted: [[row?.id]] }[trouble] ?? [];
    const [before, updates] = [network.writes, network.sent.length];
    network.plan.writes[before] = { meddle, fails: trouble === 'fails' };
    await keyboard.press(key);
    if (network.writes === before) {
      delete network.plan.writes[before];
      if (isOpen() && fits(shape, draft)) throw fault('A valid record is refused');
      if (isOpen()) return false;
    }
    for (const [id, other] of meddle) this.#write(id, other);
    if (trouble === 'fails' || trouble === 'deleted') {
      if (!isOpen()) throw fault('A failed write loses what was typed');
      if (trouble === 'deleted') return false;
      if (!keyboard.pilot.text().includes(REFUSAL)) throw fault('A failed write gives no reason');
      await goOn?.();
      return this.#save(row, draft, key, isOpen, goOn);
    }
    if (isOpen()) throw fault('A save does not close its form or cell');
    if (row) this.#write(row.id, changes);
    else {
      this.run.rows = [...this.run.rows, { ...changes, id: this.world.keyOf(this.#count++) }];
      this.#query.filter = '';
      this.#cursor = undefined;
    }
    this.run.check();
    const unasked = network.sent
      .slice(updates)
      .flatMap((names) => names.filter((name) => !(name in changes)));
    if (unasked.length > 0) throw fault('An untouched property is sent', unasked.join());
    return true;
  }

  async #giveUp(row, isOpen) {
    if (this.keyboard.sees('Select:open')) await this.keyboard.escape();
    await this.keyboard.escape();
    if (this.keyboard.sees('MessageDialog')) await this.keyboard.press('y');
    if (isOpen()) throw fault('Escape does not close a form or a cell');
    if (row && !this.run.rows.some((each) => same(each.id, row.id))) await this.keyboard.press('r');
  }
}
