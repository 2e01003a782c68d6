// The fields that `before_run` adds to `args`.

import type { Bare, Known, NewProvided, Provided } from './facts'
import type { Overlay, Rebuilt, Shown } from './objects'

/** The facts after `before_run`. One fact holds the fields of all its hooks, of which a later one wins. */
export type WithProvided<Facts, Result, Added = FieldsIn<Awaited<Result>>> = [Added] extends [never]
  ? Facts
  : Bare<Exclude<Known<Facts>, Provided> | NewProvided<Rebuilt<Providing<object, Facts, Added>>>>

/** A hook that returns its object only sometimes may add nothing. */
type FieldsIn<Result, Fields = Objects<Result>> = [Result] extends [Fields] ? Fields : Partial<Fields>

/** The fields of `any`, or of a record, are not known. A list or a function is not taken apart. */
type Objects<Result> = Result extends readonly unknown[] | ((...args: never) => unknown)
  ? never
  : Result extends object
    ? string extends keyof Result
      ? never
      : Result
    : never

type Providing<Base, Facts, Added> = Over<WithHookFields<Base, Facts>, Added>

/** `Base` as it is once the parser's `before_run` hooks have run. */
export type WithHookFields<Base, Facts, Fields = Extract<Known<Facts>, Provided>['fields']> = [
  Fields,
] extends [never]
  ? Base
  : Shown<Over<Base, Fields>>

type Over<Base, Fields> = Base extends unknown
  ? string extends keyof Base
    ? Base & Fields
    : Overlay<Base, Fields>
  : never
