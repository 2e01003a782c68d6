/** @type {import('jest').Config} */
module.exports = {
  roots: ['<rootDir>/spec'],
  testMatch: ['**/*.spec.ts'],
  testTimeout: 120_000,
  // Tests are only transpiled; spec/typing/compile.spec.ts type-checks those that are about types.
  transform: {
    '\\.[jt]s$': ['ts-jest', { tsconfig: 'spec/tsconfig.json' }],
    '\\.(sh|fish)$': '<rootDir>/spec/support/text-transform.cjs',
  },
  transformIgnorePatterns: ['/node_modules/(?!get-east-asian-width/)', '/dist/'],
  setupFilesAfterEnv: ['<rootDir>/spec/support/setup.ts'],
}
