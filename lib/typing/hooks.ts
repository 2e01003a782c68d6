// The fields that `before_run` hooks and a context add to `args`.

import type { Known, NewProvided, Provided, Setting, SettingOr, Settings } from './facts'
import type { Overlay, Rebuilt, Shown } from './objects'

/** The facts after `before_run`. One fact holds the fields of all its hooks, of which a later one wins. */
export type WithProvided<Facts, Result> = [Facts, Result] extends [unknown, unknown]
  ? Adding<Facts, FieldsIn<Awaited<Result>>>
  : never

/** The facts after `needs_context`. The context's fields are added as a hook's are. */
export type WithContext<Facts, Fields> = [Facts, Fields] extends [unknown, unknown]
  ? Adding<
      Exclude<Known<Facts>, Setting<'context'>> | Setting<'context', Rebuilt<ContextOf<Facts> & Fields>>,
      Fields
    >
  : never

/** What `try_parse_and_run` takes as its `context`. */
export type ContextOf<Facts> = SettingOr<Known<Settings<Facts>>, 'context', object>

type Adding<Facts, Added> = [Added] extends [never]
  ? Facts
  : Exclude<Known<Facts>, Provided> | NewProvided<Rebuilt<Over<WithHookFields<object, Facts>, Added>>>

/** A hook that returns its object only sometimes may add nothing. */
type FieldsIn<Result, Found = Objects<Result>> = [Result] extends [Found]
  ? Copied<Found>
  : Partial<Copied<Found>>

/** The fields of `any`, or of a record, are not known. A list or a function is not taken apart. */
type Objects<Result> = Result extends readonly unknown[] | ((...args: never) => unknown)
  ? never
  : Result extends object
    ? string extends keyof Result
      ? never
      : Result
    : never

/**
 * A class's methods are not among the fields that are copied. The compiler tells an object literal from a class or an
 * interface, but not those two apart, so the functions of both are left out.
 */
type Copied<Found> =
  Found extends Record<string, unknown>
    ? Found
    : {
        [
          Key in keyof Found as unknown extends Found[Key]
            ? Key
            : Found[Key] extends CallableFunction
              ? never
              : Key
        ]: Found[Key]
      }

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
