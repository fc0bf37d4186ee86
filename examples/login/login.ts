import { setTimeout as delay } from 'node:timers/promises';
import {
  App,
  type Bindings,
  type Child,
  FieldError,
  FormState,
  Validators,
  centered,
  footer,
  form,
  panel,
} from 'casement';

type Authenticate = (email: string, password: string) => Promise<void>;

/** Stands in for a server. It takes any address, with the password "sample". */
async function sampleServer(_email: string, password: string): Promise<void> {
  await delay(600);
  if (password !== 'sample') throw new FieldError('password', 'Wrong password');
}

export class Login extends App<{ email: string; remember: boolean }> {
  static override bindings: Bindings = { quit: { keys: ['escape'], label: 'Cancel' } };
  override stylesheets = [new URL('./login.tcss', import.meta.url)];

  readonly credentials = FormState.builder()
    .textField('email', '', { placeholder: 'you@example.com' }, Validators.required(), Validators.email())
    .maskedField('password', '', { help: 'The password is "sample"' }, Validators.required())
    .booleanField('remember', false, { label: 'Remember me' })
    .build();

  constructor(readonly authenticate: Authenticate = sampleServer) {
    super();
  }

  compose(): Child {
    const fields = form(this.credentials)
      .submitOnEnter()
      .arrowNavigation()
      .submitButton('Sign in')
      .onSubmit(async (state) => {
        const { email, password, remember } = state.values();
        await this.authenticate(email, password);
        this.exit({ email, remember });
      });
    return [centered(panel('Sign in', fields)), footer()];
  }
}
