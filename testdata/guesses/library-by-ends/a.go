// The dependency has something like transactions.
package a // reported only with the guess

import "example.org/lib"

func Pay(batch *lib.Batch) {
	defer batch.Rollback()
	batch.Commit()
}
