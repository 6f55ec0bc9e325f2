// Package early moves the start of the heap to huge pages, before most other packages fill it with their tables.
// Importing it is enough. It must import next to nothing, because a package starts only after those that it imports.
package early
