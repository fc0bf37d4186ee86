const [text, number, integer, flag] = ['string', 'number', 'integer', 'boolean'].map((type) => ({ type }));
const object = (properties, required = [], rest = {}) => ({ type: 'object', properties, required, ...rest });
const list = (items, rest = {}) => ({ type: 'array', items, ...rest });
const ref = (name) => ({ $ref: `#/components/schemas/${name}` });
const when = (name, value) => ({ properties: { [name]: { const: value } }, required: [name] });

const looped = object({ label: text }, ['label']);
looped.properties.next = looped;

export const components = {
  schemas: {
    Entity: object({ id: { ...text, readOnly: true } }),
    Customer: { allOf: [ref('Entity'), object({ name: text }, ['name'])] },
    Order: { allOf: [ref('Entity'), object({ customer: ref('Customer'), author: ref('Entity') })] },
    Pet: {
      ...object({ petType: text, name: text }, ['petType']),
      oneOf: [ref('Cat'), ref('Dog')],
      discriminator: { propertyName: 'petType', mapping: { cat: '#/components/schemas/Cat', dog: 'Dog' } },
    },
    Cat: { allOf: [ref('Pet'), object({ lives: integer })] },
    Dog: { allOf: [ref('Pet'), object({ bark: flag }, ['bark'])] },
    Card: object({ method: text, last4: text }, ['method', 'last4']),
    Bank: object({ method: text, iban: text }, ['method', 'iban']),
    Node: object({ label: text, children: list(ref('Node')), parent: ref('Node') }, ['label']),
    Filter: {
      oneOf: [
        object({ and: list(ref('Filter')) }, ['and']),
        object({ not: ref('Filter') }, ['not']),
        object({ field: text, equals: {} }, ['field']),
      ],
    },
    Term: {
      oneOf: [
        object({ op: { const: 'num' }, value: number }, ['op']),
        object({ op: { const: 'neg' }, term: ref('Term') }, ['op', 'term']),
      ],
    },
    Nested: list(ref('Nested')),
    Status: { ...text, enum: ['draft', 'open', 'paid'] },
    Anchored: { $anchor: 'code', ...text },
    ...Object.fromEntries(
      [...'ABCDEFGHIJ'].map((name, _, all) => [
        name,
        object({ id: text, ...Object.fromEntries(all.map((each) => [each, ref(each)])) }),
      ]),
    ),
  },
};

/** Schemas of one property, each with values that it takes. */
export const parts = {
  'a map': [{ type: 'object', additionalProperties: text }, { a: 'b' }, {}],
  'any object': [{ type: 'object' }, { a: [1, { b: null }] }],
  'an object with no listed property': [object({}, [], { additionalProperties: true }), { a: 1 }],
  'pattern properties': [
    object({ a: text }, [], { patternProperties: { '^x-': text }, additionalProperties: false }),
    { a: 'a', 'x-b': 'b' },
  ],
  'a map of objects': [
    { type: 'object', additionalProperties: ref('Customer'), minProperties: 1 },
    { a: { name: 'b' } },
  ],
  'the empty schema': [{}, 1, '', 'a', null, false, [], { a: 1 }],
  'the schema true': [true, 'a', null],
  'a description alone': [{ description: 'Anything' }, [1]],
  'a list of anything': [{ type: 'array' }, [1, 'a', null], []],
  'a tuple of draft 7': [list([number, text], { additionalItems: false }), [1, 'a']],
  'a tuple': [{ type: 'array', prefixItems: [number, number], items: false }, [1.5, 2]],
  'a matrix': [list(list(number)), [[1, 2], []]],
  'a list of maps': [list({ type: 'object' }), [{ a: 1 }]],
  'a list that must contain something': [list(text, { contains: { const: 'a' } }), ['b', 'a']],
  'a list with nulls': [list({ type: ['integer', 'null'] }), [1, null]],
  'text or a number': [{ type: ['string', 'number'] }, 'a', 1.5, '007'],
  'any scalar': [{ type: ['string', 'integer', 'boolean', 'null'] }, 'a', 0, false, null],
  'text or a list': [{ oneOf: [text, list(text)] }, 'a', ['a', 'b']],
  'text or an object': [{ anyOf: [text, object({ url: text }, ['url'])] }, 'a', { url: 'b' }],
  'two types with properties': [{ type: ['object', 'string'], properties: { a: text } }, 'a', { a: 'b' }],
  'a flag or options': [{ oneOf: [flag, object({ level: integer })] }, false, { level: 2 }],
  'a flag or a word': [{ anyOf: [flag, { enum: ['auto'] }] }, false, 'auto'],
  'a number or a word': [{ oneOf: [{ ...integer, minimum: 1 }, { const: 'max' }] }, 4, 'max'],
  'a decimal of pydantic': [{ anyOf: [number, { ...text, pattern: '^[\\d.]+$' }] }, '9.50', 9.5],
  'an integer or a number': [{ anyOf: [integer, number, { type: 'null' }], default: null }, 1.5, null],
  'one of two formats': [
    { ...text, oneOf: [{ format: 'ipv4' }, { format: 'ipv6' }] },
    '192.0.2.1',
    '2001:db8::1',
  ],
  'suggested words': [{ anyOf: [text, { ...text, enum: ['small'] }] }, 'small', 'other'],
  'several patterns': [{ ...text, allOf: [{ pattern: '[A-Z]' }, { pattern: '\\d' }] }, 'A1'],
  'a pattern with needless escapes': [{ ...text, pattern: '^[\\w\\-\\_]+\\:\\d$' }, 'a-b:1'],
  'a pattern of another language': [{ ...text, pattern: '(?i)^\\p{Alpha}++\\z' }, 'a'],
  'a negation': [{ ...text, not: { enum: ['root'] } }, 'a'],
  'limits with no type': [{ minimum: 1 }, 2],
  'a limit of draft 4': [
    { ...number, minimum: 0, exclusiveMinimum: true, maximum: 9, exclusiveMaximum: false },
    9,
  ],
  'a narrowed enum': [{ allOf: [ref('Status'), { enum: ['open', 'paid'] }] }, 'paid'],
  'a nullable reference': [{ allOf: [ref('Customer')], nullable: true }, null, { name: 'a' }],
  'a nullable enum': [{ ...text, nullable: true, enum: ['a', null] }, null, 'a'],
  'a nullable map': [
    { anyOf: [{ type: 'object', additionalProperties: true }, { type: 'null' }], default: null },
    null,
    { a: 1 },
  ],
  'a null default that is not allowed': [{ ...text, default: null }, 'a'],
  'a list whose default is text': [list(text, { default: '' }), ['a']],
  'an object with a wrong default inside': [
    object({ a: list(text) }, [], { default: { a: 'b' } }),
    { a: ['b'] },
  ],
  'null alone': [{ type: 'null' }, null],
  'a mixed enum': [{ enum: [1, '1', true, [1], { a: 1 }] }, '1', true, [1], { a: 1 }],
  'several objects of an enum': [list({ enum: [{ a: 1 }, { a: 2 }] }), [{ a: 2 }]],
  'a constant object': [{ const: { a: 1 } }, { a: 1 }],
  'an unknown type': [{ type: 'file' }, 'a'],
  'an anchor': [{ $ref: '#code' }, 'a'],
  'a shared base': [ref('Order'), { id: '1', customer: { id: '2', name: 'a' }, author: { id: '3' } }],
  'a base that lists its subtypes': [
    ref('Pet'),
    { petType: 'cat', name: 'a', lives: 9 },
    { petType: 'dog', bark: false },
  ],
  'one of those subtypes': [ref('Cat'), { petType: 'cat', lives: 9 }],
  'a discriminator with no mapping': [
    { oneOf: [ref('Card'), ref('Bank')], discriminator: { propertyName: 'method' } },
    { method: 'Bank', iban: 'a' },
  ],
  'an untagged union': [{ oneOf: [ref('Card'), ref('Bank')] }, { method: 'a', last4: '1' }],
  'closed branches with defaults and nulls': [
    {
      oneOf: [
        object({ a: text, port: { ...integer, default: 1 } }, ['a'], { additionalProperties: false }),
        object({ b: { type: ['string', 'null'] } }, ['b'], { additionalProperties: false }),
      ],
    },
    { a: 'a', port: 2 },
    { b: 'b' },
    { b: null },
  ],
  'either of two': [
    object({ email: text, phone: text }, [], { anyOf: [{ required: ['email'] }, { required: ['phone'] }] }),
    { phone: '1' },
  ],
  'not both': [object({ a: text, b: text }, [], { not: { required: ['a', 'b'] } }), { a: 'a' }],
  'a tag among the properties': [
    object({ kind: text, size: number }, ['kind'], {
      oneOf: [
        object({ kind: { const: 'a' }, size: { maximum: 5 } }, ['size']),
        object({ kind: { enum: ['b', 'c'] }, note: text }),
      ],
    }),
    { kind: 'a', size: 2 },
    { kind: 'c', size: 9, note: 'n' },
  ],
  'two unions at once': [
    {
      allOf: [
        { oneOf: [object({ a: { const: 1 }, x: text }, ['a']), object({ a: { const: 2 } }, ['a'])] },
        { oneOf: [object({ b: { const: 1 } }, ['b']), object({ b: { const: 2 }, y: text }, ['b'])] },
      ],
    },
    { a: 1, x: 'x', b: 2, y: 'y' },
  ],
  'a tree': [
    ref('Node'),
    { label: 'a', children: [{ label: 'b', children: [{ label: 'c' }] }], parent: { label: 'd' } },
  ],
  'a recursive union': [
    ref('Filter'),
    { and: [{ not: { field: 'a', equals: [null] } }, { field: 'b', equals: 1 }] },
  ],
  'a recursive tagged union': [
    ref('Term'),
    { op: 'neg', term: { op: 'neg', term: { op: 'num', value: 1 } } },
  ],
  'a list of itself': [ref('Nested'), [[], [[]]]],
  'types that all refer to each other': [ref('A'), { id: 'a', J: { B: { id: 'b' } } }],
  'an object that holds itself': [looped, { label: 'a', next: { label: 'b', next: { label: 'c' } } }],
  'a required property with no schema': [object({ a: text }, ['a', 'b']), { a: 'a', b: [1] }],
  'a forbidden property': [object({ a: text, old: false }), { a: 'a' }],
  'property dependencies': [
    object({ card: text, zip: text }, [], { dependencies: { card: ['zip'] } }),
    { card: '1', zip: '2' },
  ],
  'a dependent schema': [
    object({ card: text }, [], { dependentSchemas: { card: object({ zip: text }, ['zip']) } }),
    { card: '1', zip: '2' },
  ],
  'a dependent union': [
    object({ pets: { enum: ['no', 'yes'] } }, [], {
      dependencies: {
        pets: {
          oneOf: [
            object({ pets: { enum: ['no'] } }),
            object({ pets: { enum: ['yes'] }, age: number }, ['age']),
          ],
        },
      },
    }),
    { pets: 'no' },
    { pets: 'yes', age: 3 },
  ],
  'a condition on a limit': [
    object({ age: integer }, ['age'], {
      if: { properties: { age: { maximum: 17 } } },
      then: object({ guardian: text }, ['guardian']),
    }),
    { age: 9, guardian: 'a' },
    { age: 30 },
  ],
  'a chain of else and if': [
    object({ kind: text }, ['kind'], {
      if: when('kind', 'a'),
      then: object({ size: text }),
      else: { if: when('kind', 'b'), then: object({ size: number }), else: object({ other: flag }) },
    }),
    { kind: 'a', size: 's' },
    { kind: 'b', size: 1 },
    { kind: 'c', other: true },
  ],
  'conditions that overlap': [
    object({ a: flag, b: flag }, [], {
      allOf: [
        { if: when('a', true), then: object({ why: text }) },
        { if: when('b', true), then: object({ why: text }, ['why']) },
      ],
    }),
    { a: true, b: true, why: 'w' },
    { b: true, why: 'w' },
  ],
  'a condition on the parts of a group': [
    object({ ship: flag, address: object({ city: text }) }, [], {
      if: when('ship', true),
      then: { properties: { address: object({ zip: text }, ['city']) } },
    }),
    { ship: true, address: { city: 'a', zip: '1' } },
  ],
  'a condition on a nested value': [
    object({ tls: object({ on: flag }) }, [], {
      if: { properties: { tls: when('on', true) }, required: ['tls'] },
      then: object({ port: integer }, ['port']),
    }),
    { tls: { on: true }, port: 1 },
  ],
  'a condition on text': [{ ...text, if: { maxLength: 2 }, then: { pattern: '^[A-Z]+$' } }, 'NO', 'Norway'],
  'a group with a constant and a list': [
    object({ version: { const: 1 }, hosts: list(text, { minItems: 1 }) }, ['version', 'hosts']),
    { version: 1, hosts: ['a'] },
  ],
  'odd names': [
    object({ 'a.b': text, '': text, constructor: text, type: text, $ref: text }),
    { 'a.b': 'a', '': 'b', constructor: 'c', type: 'd', $ref: 'e' },
  ],
  'a list of strings with a limit': [
    list({ ...text, format: 'email' }, { uniqueItems: true }),
    ['a@example.com'],
  ],
  moments: [
    object({
      at: { ...text, format: 'date-time' },
      time: { ...text, format: 'time' },
      span: { ...text, format: 'duration' },
    }),
    { at: '2026-03-09T14:30:00.123456+02:00', time: '14:30:00Z', span: 'P1D' },
  ],
};
