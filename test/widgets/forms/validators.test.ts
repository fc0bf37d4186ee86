import { describe, expect, test } from 'vitest';
import { ValidationResult, Validators } from 'casement';

const messageOf = (rule, value) => rule.validate(value).errorMessage();

describe('built-in validators', () => {
  test.each([
    ['required', Validators.required(), ['x', 0, false, ['a']], ['', '  ', undefined, null, []]],
    [
      'email',
      Validators.email(),
      ['a@example.com', " o'neil+tag@mail.example.co.uk ", '用户@例子.测试', 'a@xn--fsqu00a.xn--0zwm56d'],
      [
        'a',
        'a@',
        '@example.com',
        'a@example',
        'a b@example.com',
        'a..b@example.com',
        'a@-x.com',
        'a@b@example.com',
        'a@example.com.',
      ],
    ],
    [
      'url',
      Validators.url(),
      ['https://example.com/a?b', 'HTTP://example.com:80'],
      ['example.com', 'https://', 'javascript:alert(1)', 'https://a b'],
    ],
    ['minLength', Validators.minLength(2), ['ab', '👍🏽👍🏽', [1, 2]], ['a', '👩‍🔬', 'e\u0301', [1]]],
    ['maxLength', Validators.maxLength(2), ['👩‍🔬🇸🇪', [1]], ['abc', [1, 2, 3]]],
    ['a pattern string', Validators.pattern('\\d{5}|x'), ['12345', 'x'], ['123456', 'a12345', 'xx']],
    ['a global RegExp', Validators.pattern(/\d/g), ['a1', 'a1', '1'], ['a']],
    [
      'range',
      Validators.range(1, 2000),
      ['1', ' 2000 ', '１２', '1,234.5', 7, 7n],
      ['0', '2001', '12abc', '0x10', NaN],
    ],
    ['integer', Validators.integer(), ['-3', '１２', 4], ['1.5', 'x', 0.1]],
  ])('%s', (_, rule, good, bad) => {
    expect(good.filter((value) => !rule(value).isValid())).toEqual([]);
    expect(bad.filter((value) => rule(value).isValid())).toEqual([]);
  });

  test('all but required() let an empty field pass, and all take a message', () => {
    const { email, url, minLength, maxLength, pattern, range, integer } = Validators;
    const rules = [
      email('No'),
      url('No'),
      minLength(9, 'No'),
      maxLength(1, 'No'),
      pattern('a', 'No'),
      range(1, 2, 'No'),
      integer('No'),
    ];
    expect(rules.map((rule) => [messageOf(rule, ''), messageOf(rule, 'xyz')])).toEqual(
      rules.map(() => [undefined, 'No']),
    );
  });

  test('the messages say what is wanted', () => {
    expect(messageOf(Validators.required(), '')).toBe('Field is required');
    expect(messageOf(Validators.minLength(3), 'a')).toBe('Must be at least 3 characters');
    expect(messageOf(Validators.maxLength(1), [1, 2])).toBe('Must have at most 1 item');
    expect(messageOf(Validators.range(1, 5), 9)).toBe('Must be between 1 and 5');
    expect(messageOf(Validators.range(1, Infinity), 0)).toBe('Must be 1 or more');
  });

  test('impossible limits are refused where they are written', () => {
    expect(() => Validators.range(5, 1)).toThrow('cannot run from 5 to 1');
    expect(() => Validators.minLength(-1)).toThrow('0 or more');
  });
});

test('and() gives the first message, and leaves its parts as they were', () => {
  const required = Validators.required();
  const rule = required.and(Validators.email()).and((text) => text.startsWith('a') || 'Start with a');
  expect(['', 'b', 'b@example.com', 'a@example.com'].map((text) => messageOf(rule, text))).toEqual([
    'Field is required',
    'Invalid email',
    'Start with a',
    undefined,
  ]);
  expect(required('b').isValid()).toBe(true);
});

test('a function may answer with a result, a message, a boolean or nothing', () => {
  const answers = [ValidationResult.invalid('A'), 'B', false, ValidationResult.valid(), true, undefined];
  const messages = answers.map((answer) =>
    messageOf(
      Validators.custom(() => answer),
      'x',
    ),
  );
  expect(messages).toEqual(['A', 'B', 'Invalid value', undefined, undefined, undefined]);
  expect(
    messageOf(
      Validators.custom(() => false, 'Mine'),
      'x',
    ),
  ).toBe('Mine');
  expect(() => Validators.custom(() => 3)('x')).toThrow('not a value of type number');
});

test('an async rule must be awaited', async () => {
  const rule = Validators.required().and(Validators.async(async (name) => name !== 'taken' || 'Taken'));
  expect((await rule.validateAsync('taken')).errorMessage()).toBe('Taken');
  expect((await rule.validateAsync('free')).isValid()).toBe(true);
  expect(() => rule.validate('free')).toThrow('Use validateAsync()');
});
