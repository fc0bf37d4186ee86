export { FormField } from './form-field.js';
export { Form, type FormOptions } from './form.js';
export type { JsonSchema, StandardSchema } from './schema/json-schema.js';
export type { SchemaOptions } from './schema/read-schema.js';
export { FieldError } from './state/field-error.js';
export type { FieldName, FieldValue, PartialValues } from './state/field-names.js';
export type { FieldOptions, FieldType } from './state/field-options.js';
export type { FormStateBuilder, RowsOptions } from './state/form-state-builder.js';
export { FormState } from './state/form-state.js';
export { type FieldStatus, ValidationResult, type Verdict } from './validation/validation-result.js';
export type {
  FormValues,
  RequiredRule,
  ValidationContext,
  ValidationRule,
  Validator,
} from './validation/validator.js';
export { Validators } from './validation/validators.js';
export { Wizard } from './wizard.js';
export type { ComputedOptions } from './controls/computed.js';
export type { TagsOptions } from './controls/tags.js';
