import { z } from 'zod';

/** All that the wizard knows of its fields comes from here. */
export const Account = z.object({
  login: z
    .object({
      username: z
        .string()
        .min(3)
        .regex(/^[a-z\d_]*$/, 'Use lower-case letters, digits and _')
        .describe('Try "admin" to see one that is taken'),
      password: z.string().min(8).describe('At least 8 characters'),
      passwordConfirmation: z.string().meta({ title: 'Password again' }),
    })
    .refine((login) => login.password === login.passwordConfirmation, {
      path: ['passwordConfirmation'],
      message: 'The passwords differ',
    })
    .transform(({ username, password }) => ({ username, password })),
  name: z.string().max(60).meta({ title: 'Full name' }),
  email: z.email().meta({ examples: ['you@example.com'] }),
  birthday: z.iso.date().optional(),
  plan: z.discriminatedUnion('kind', [
    z.object({ kind: z.literal('Personal').meta({ title: 'Plan' }) }),
    z.object({ kind: z.literal('Team'), company: z.string(), seats: z.int().min(2).max(500).default(5) }),
  ]),
  terms: z.literal(true, 'You must accept the terms').meta({ title: 'Accept the terms' }),
});

export type Account = z.output<typeof Account>;
