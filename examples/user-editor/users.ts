import { FormState, Validators } from 'casement';

export const ROLES = ['Admin', 'Editor', 'Viewer'] as const;
const TEAMS = ['Design', 'Engineering', 'Finance', 'Sales', 'Support'] as const;

/** The fields of one user. `isTaken` tells whether someone else has an email address. */
export function userForm(isTaken: (email: string) => boolean) {
  return FormState.builder()
    .textField('name', '', Validators.required('Enter a name'), Validators.maxLength(40))
    .textField(
      'email',
      '',
      { placeholder: 'name@example.com' },
      Validators.required('Enter an email address'),
      Validators.email(),
      (email) => (isTaken(email) ? 'Another user has this address' : undefined),
    )
    .dateField('started', undefined, { label: 'Start date' })
    .selectField('role', ROLES, 2)
    .multiSelectField('teams', TEAMS, [], { placeholder: 'None' })
    .numberField('quota', 10, { label: 'Quota (GB)', min: 1, max: 500, integer: true }, Validators.required())
    .booleanField('active', true, 'toggle')
    .build();
}

export type UserForm = ReturnType<typeof userForm>;
export type User = ReturnType<UserForm['values']>;

export function sampleUsers(count: number): User[] {
  return Array.from({ length: count }, (_, index) => ({
    name: `Sample User ${index + 1}`,
    email: `user${index + 1}@example.com`,
    started: `${2019 + (index % 6)}-0${1 + ((index * 4) % 9)}-1${index % 10}`,
    role: ROLES[index === 0 ? 0 : 1 + (index % 2)]!,
    teams: TEAMS.filter((_, team) => (team + index) % 4 === 0),
    quota: 10 * (1 + ((index * 3) % 7)),
    active: index % 5 !== 3,
  }));
}
