/** Settings for fast-check. `SEED=7 RUNS=20 npx jest` tries other cases, and twenty times as many. */
export const runs = (count: number) => ({
  seed: Number(process.env.SEED ?? 314),
  numRuns: Math.ceil(count * Number(process.env.RUNS ?? 1)),
})
