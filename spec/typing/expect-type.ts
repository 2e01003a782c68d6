type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false

/** Checked twice: by jest for the value, and by compile.spec.ts for the exact type. */
export function expectType<Expected>() {
  return <Actual>(
    actual: Actual,
    value: Same<Actual, Expected> extends true ? Expected : { wrongType: Actual },
  ) => expect(actual).toEqual(value)
}
