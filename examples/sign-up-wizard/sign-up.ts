import {
  App,
  type Bindings,
  type Child,
  FormState,
  Validators,
  centered,
  footer,
  panel,
  wizard,
} from 'casement';
import { Account } from './account.js';

export class SignUp extends App<Account> {
  static override bindings: Bindings = { quit: { keys: ['ctrl+q'], label: 'Quit' } };
  override stylesheets = [new URL('./sign-up.tcss', import.meta.url)];

  readonly account = FormState.fromSchema(Account, { fields: { 'plan.kind': { type: 'radio' } } });

  constructor(readonly isTaken: (username: string, signal: AbortSignal) => Promise<boolean>) {
    super();
  }

  compose(): Child {
    const isFree = Validators.async(
      async (name, { signal }) => !(await this.isTaken(name, signal)) || 'Already taken',
    );
    const steps = wizard(this.account)
      .step('Login')
      .field('login.username', 'Username', isFree)
      .fields('login.password', 'login.passwordConfirmation')
      .step('Profile', 'name', 'email', 'birthday')
      .step('Plan', 'plan.kind', 'plan.company', 'plan.seats', 'terms')
      .review()
      .submitButton('Create account')
      .onSubmit((state) => this.exit(state.values()));
    return [centered(panel('Sign up', steps)), footer()];
  }
}
