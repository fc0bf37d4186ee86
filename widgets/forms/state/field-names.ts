type Scalar = string | number | boolean | bigint | symbol | Date;

/** Depth is counted, since an option's value can be of a type that contains itself. */
type Paths<T, Depth extends unknown[]> = Depth['length'] extends 5
  ? never
  : T extends Scalar | null | undefined | ((...args: never[]) => unknown)
    ? never
    : T extends readonly (infer Row)[]
      ? `${number}` | `${number}.${Paths<Row, [...Depth, 0]>}`
      : { [Key in keyof T & string]: Key | `${Key}.${Paths<T[Key], [...Depth, 0]>}` }[keyof T & string];

type Property<T, Key> = T extends readonly (infer Row)[] ? Row : Key extends keyof T ? T[Key] : never;

/** The names of a form's fields, with paths such as `'address.city'` and `'phones.0.number'`. */
export type FieldName<Values> = (string extends keyof Values ? string : Paths<Values, []>) & string;

/** The type of the field that has a name. */
export type FieldValue<Values, Name> = string extends keyof Values
  ? unknown
  : Values extends unknown
    ? Name extends keyof Values
      ? Values[Name]
      : Name extends `${infer Head}.${infer Rest}`
        ? FieldValue<NonNullable<Property<Values, Head>>, Rest>
        : Property<Values, Name>
    : never;

/** The names of the fields whose value is a `T`. */
export type FieldNameOf<Values, T> = string extends keyof Values
  ? string
  : FieldName<Values> extends infer Name extends string
    ? Name extends unknown
      ? NonNullable<FieldValue<Values, Name>> extends T
        ? Name
        : never
      : never
    : never;

/** The type of one item of a field that holds an array. */
export type ItemOf<T> = unknown extends T ? unknown : T extends readonly (infer Item)[] ? Item : never;

/** Values of which any may be missing or `null`, at any depth. */
export type PartialValues<T> = T extends Scalar
  ? T
  : T extends readonly (infer Row)[]
    ? readonly PartialValues<Row>[]
    : string extends keyof T
      ? object
      : T extends object
        ? { readonly [Key in keyof T]?: PartialValues<T[Key]> | null }
        : T;

/** An intersection as the one object type that editors show. */
export type Simplified<T> = { [Key in keyof T]: T[Key] } & {};
