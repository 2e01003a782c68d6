// Imported first, to start Node's module loader.
export {}
