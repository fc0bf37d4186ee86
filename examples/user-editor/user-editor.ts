import {
  App,
  type Bindings,
  type Child,
  Form,
  ListState,
  type Signal,
  type Text,
  button,
  dynamic,
  emptyState,
  footer,
  form,
  header,
  list,
  markup,
  panel,
  row,
  signal,
  stringWidth,
  text,
  truncate,
} from 'casement';
import { type User, type UserForm, userForm } from './users.js';

const NAME_WIDTH = 15;
const THEMES = ['dark', 'light', 'nord', 'catppuccin', 'gruvbox-dark', 'terminal'];

/** Each user keeps a form of their own, so going to another user loses no edit. */
interface Entry {
  /** `undefined` until a new user is first saved. */
  readonly saved: Signal<User | undefined>;
  readonly draft: UserForm;
}

const nameOf = ({ saved }: Entry): string => saved.value?.name ?? 'New user';

export class UserEditor extends App {
  static override bindings: Bindings = {
    save: { keys: ['ctrl+s'], label: 'Save' },
    revert: { keys: ['ctrl+r'], label: 'Revert' },
    create: { keys: ['ctrl+n'], label: 'New' },
    nextTheme: { keys: ['ctrl+t'], label: 'Theme' },
    leave: { keys: ['ctrl+q'], label: 'Quit' },
  };

  readonly entries = signal<readonly Entry[]>([]);
  readonly users = new ListState(this.entries, { format: (entry) => this.#line(entry) });

  constructor(users: readonly User[], stylesheet: string | URL) {
    super();
    this.stylesheets = [stylesheet];
    this.entries.value = users.map((user) => this.#entry(user));
  }

  compose(): Child {
    const users = list(this.users)
      .onActivate(() => this.#form?.focus())
      .bind('delete', () => this.delete(), { label: 'Delete' });
    return [
      header('Casement').subtitle('Edit user-editor.tcss and save it to restyle this app'),
      row(
        panel('Users', users)
          .id('users')
          .subtitle(() => `${this.entries.value.length}`),
        panel(
          () => (this.#selected ? nameOf(this.#selected) : ''),
          dynamic(
            () => this.#selected,
            (entry) => (entry ? this.#editor(entry) : emptyState('No users', 'Ctrl+N adds one.')),
          ).fill(),
        ).id('details'),
      ).id('main'),
      footer(),
    ];
  }

  override canRun(action: string): boolean {
    if (action === 'revert') return this.#selected?.draft.isDirty() ?? false;
    return action !== 'save' || this.#selected !== undefined;
  }

  save(): void {
    this.#form?.submit();
  }

  revert(): void {
    this.#selected?.draft.reset();
  }

  create(): void {
    const entry = this.#entry(undefined);
    this.entries.value = [...this.entries.value, entry];
    this.users.selectLast();
    this.#form?.focus();
  }

  async delete(): Promise<void> {
    const entry = this.#selected;
    if (entry && (await this.confirm(`Delete ${nameOf(entry)}?`, { confirmLabel: 'Delete', danger: true })))
      this.entries.value = this.entries.value.filter((other) => other !== entry);
  }

  nextTheme(): void {
    this.setTheme(THEMES[(THEMES.indexOf(this.runner.theme) + 1) % THEMES.length]!);
  }

  async leave(): Promise<void> {
    const isUnsaved = this.entries.value.some(({ draft }) => draft.isDirty());
    if (!isUnsaved || (await this.confirm('Quit without saving?', { confirmLabel: 'Quit', danger: true })))
      this.quit();
  }

  get #selected(): Entry | undefined {
    return this.users.selectedItem();
  }

  get #form(): Form | undefined {
    return this.query('Form', Form);
  }

  #editor(entry: Entry): Child {
    const { draft, saved } = entry;
    const fields = form(draft)
      .group('Profile')
      .fields('name', 'email', 'started')
      .group('Access')
      .fields('role', 'teams', 'quota', 'active')
      .submitOnEnter()
      .onSubmit(() => {
        saved.value = draft.values();
        draft.markClean();
        this.notify(`Saved ${nameOf(entry)}`, { variant: 'success', timeout: 2000 });
      })
      .bind('escape', () => this.query('List')?.focus(), { label: 'Users' });
    const status = text(() => (draft.isDirty() ? '● Unsaved changes' : ''));
    const save = button('Save')
      .primary()
      .onPress(() => this.save());
    return [fields.fill(), row(status.id('status'), save).id('actions')];
  }

  #entry(user: User | undefined): Entry {
    const saved = signal(user);
    const isTaken = (email: string): boolean =>
      this.entries.value.some(
        (other) => other.saved !== saved && other.saved.value?.email.toLowerCase() === email.toLowerCase(),
      );
    const draft = userForm(isTaken);
    if (user) draft.load(user);
    return { saved, draft };
  }

  #line(entry: Entry): Text {
    const { saved, draft } = entry;
    const note = saved.value?.active === false ? 'inactive' : (saved.value?.role.toLowerCase() ?? '');
    const name = truncate(nameOf(entry), NAME_WIDTH);
    const gap = ' '.repeat(NAME_WIDTH - stringWidth(name));
    return markup`${name}${gap} ${draft.isDirty() ? '●' : ' '} [dim]${note}[/]`;
  }
}
