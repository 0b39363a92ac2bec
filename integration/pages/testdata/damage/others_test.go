package damage

import (
	implicitBad "github.com/rolint/rolint/integration/pages/testdata/implicit/bad"
	implicitGood "github.com/rolint/rolint/integration/pages/testdata/implicit/good"
	upgradeBad "github.com/rolint/rolint/integration/pages/testdata/upgrade/bad"
	upgradeGood "github.com/rolint/rolint/integration/pages/testdata/upgrade/good"
)

var (
	mariaDBPages = []page{{"implicit", implicit(implicitBad.Open), implicit(implicitGood.Open)}}
	sqlitePages  = []page{{"upgrade", upgrade(upgradeBad.Open), upgrade(upgradeGood.Open)}}
)

// implicit: the insert fails, and the old price is gone.
func implicit[S interface{ SetPrice(int) error }](open func(string) (S, error)) trial {
	return func(db *database) bool {
		db.exec("CREATE TABLE prices (cents int CHECK (cents > 0))", "INSERT INTO prices VALUES (100)")
		s, err := open(db.dsn)
		db.must(err)
		if s.SetPrice(-1) == nil {
			db.Fatal("set a negative price")
		}
		return db.number("SELECT count(*) FROM prices") == 0
	}
}

// upgrade: the edit fails while a rival writes, where it should wait.
func upgrade[S interface{ Edit(int, string) error }](open func(string) (S, error)) trial {
	return func(db *database) bool {
		db.exec("PRAGMA journal_mode = WAL", "CREATE TABLE notes (id, text, edition)", "INSERT INTO notes VALUES (1, '', 1)")
		s, err := open(db.dsn)
		db.must(err)
		rival := db.begin("UPDATE notes SET edition = 2")
		edited := start(func() error { return s.Edit(1, "new") })
		await(func() bool { return len(edited) > 0 || inGoroutine(".Edit(", "BusyCallback") })
		failedAtOnce := len(edited) > 0
		db.must(rival.Commit())
		if err := <-edited; err != nil {
			db.Log(err)
			return failedAtOnce
		}
		return db.number("SELECT edition FROM notes") != 3
	}
}
