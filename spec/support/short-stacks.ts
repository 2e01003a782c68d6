// Jest keeps 100 frames for each error, and the properties make a million errors.
Error.stackTraceLimit = 10
