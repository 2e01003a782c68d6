// argrex/argv: from a parse's result back to a command line.

export * as default from './index'
