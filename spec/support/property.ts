/**
 * Settings for fast-check. `SEED=7 RUNS=20 npx jest` tries other cases, and twenty times as many.
 * Outside CI, a property of over 1,000 cases tries a quarter of them, so that `npm test` stays quick.
 */
export const runs = (count: number) => ({
  seed: Number(process.env.SEED ?? 314),
  numRuns: Math.ceil(count * Number(process.env.RUNS ?? (count > 1000 && !process.env.CI ? 0.25 : 1))),
})
