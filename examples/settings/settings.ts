import { App, type Bindings, type Child, FormState, Validators, footer, form, header } from 'casement';

function settingsForm() {
  return FormState.builder()
    .selectField('theme', ['dark', 'light', 'nord', 'dracula', 'solarized-light', 'high-contrast'])
    .selectField('density', ['Roomy', 'Compact'], 0, 'radio')
    .booleanField('notify', true, 'toggle', { label: 'Notifications' })
    .numberField('volume', 60, { type: 'slider', min: 0, max: 100, step: 5 })
    .disabledWhen('volume', ({ notify }) => !notify)
    .multiSelectField('events', ['Mentions', 'Replies', 'Releases'], ['Mentions'], 'checkbox-group')
    .disabledWhen('events', ({ notify }) => !notify)
    .booleanField('useProxy', false, { label: 'Use a proxy' })
    .group('proxy', (proxy) =>
      proxy
        .textField('host', '', { placeholder: 'proxy.example.com' }, Validators.required())
        .numberField('port', 8080, { min: 1, max: 65535, integer: true }, Validators.required()),
    )
    .visibleWhen('proxy', ({ useProxy }) => useProxy)
    .rows(
      'headers',
      (row) =>
        row
          .textField(
            'name',
            '',
            Validators.required(),
            Validators.pattern('[\\w-]+', 'Use letters, digits and hyphens'),
          )
          .textField('value'),
      { label: 'Request headers', max: 5 },
    )
    .build();
}

type SettingsValues = ReturnType<ReturnType<typeof settingsForm>['values']>;

export class Settings extends App<SettingsValues> {
  static override bindings: Bindings = {
    save: { keys: ['ctrl+s'], label: 'Save' },
    undo: { keys: ['ctrl+r'], label: 'Revert' },
    quit: { keys: ['escape'], label: 'Cancel' },
  };
  override stylesheets = [new URL('./settings.tcss', import.meta.url)];

  readonly settings = settingsForm();
  readonly fields = form(this.settings)
    .group('Appearance')
    .fields('theme', 'density')
    .group('Alerts')
    .fields('notify', 'volume', 'events')
    .group('Network')
    .fields('useProxy', 'proxy.host', 'proxy.port', 'headers')
    .spacing(() => (this.settings.getValue('density') === 'Compact' ? 0 : 1))
    .submitButton('Save')
    .onSubmit((state) => this.exit(state.values()));

  compose(): Child {
    const changed = (): string => this.settings.dirtyFields().join(', ');
    return [header('Settings').subtitle(() => changed() && `Changed: ${changed()}`), this.fields, footer()];
  }

  override mounted(): void {
    this.watch(
      () => this.settings.getValue('theme'),
      (theme) => this.setTheme(theme),
    );
  }

  save(): void {
    this.fields.submit();
  }

  undo(): void {
    this.settings.reset();
  }
}
