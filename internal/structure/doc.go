// Package structure has no code. Its tests read the project's own source, and keep
// it in the shape that docs/architecture.md describes.
package structure
