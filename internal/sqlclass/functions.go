package sqlclass

import "strings"

// function judges a call of n, at its opening parenthesis.
func (p *parser) function(n name) {
	if p.deferred {
		p.out.raise(levelSession)
		return
	}
	if p.routine(n) {
		return
	}
	if !p.mayBeBuiltin(n) {
		p.out.raise(levelUnknown)
		return
	}
	if o, ok := lookup(effectful[p.dialect], n.text); ok {
		if o.level >= levelPrimary {
			o.what = strings.ToLower(n.text)
		}
		p.out.merge(o)
		if p.dialect == Postgres && n.is("set_config") {
			p.setConfig()
		}
		if p.dialect == MySQL && o.level == levelWrite && p.peek().kind == tokString {
			p.out.foreign = true // MariaDB names a sequence, PostgreSQL quotes it
		}
	} else if !p.isPure(n.text) {
		p.out.raise(p.unlisted(n.text))
	}
}

// unlisted gives the level of a call of a function that the engine lacks. With
// no dialect known, another engine's built-in is left to that engine's reading.
func (p *parser) unlisted(function string) level {
	for _, functions := range effectful {
		if _, ok := lookup(functions, function); ok && p.guessing {
			return levelSession
		}
	}
	return levelUnknown
}

// mayBeBuiltin reports whether n is spelled as a call of a built-in function can be.
func (p *parser) mayBeBuiltin(n name) bool {
	switch {
	case n.glued:
		return false
	case p.dialect == Postgres:
		return (n.schema == "" || strings.EqualFold(n.schema, "pg_catalog")) &&
			(n.kind == tokWord || n.text == strings.ToLower(n.text))
	}
	return n.schema == "" && (n.kind == tokWord || p.dialect == SQLite)
}

// isPure reports whether a function is a built-in that only computes a value.
func (p *parser) isPure(function string) bool {
	if _, ok := lookup(pureEverywhere, function); ok {
		return true
	}
	for d, functions := range pure {
		if p.guessing || Dialect(d) == p.dialect {
			if _, ok := lookup(functions, function); ok {
				return true
			}
		}
	}
	return false
}

// routine records a write if Routines or the Catalog say that n makes one, and reports whether they do.
// Schemas are compared only when both sides give one.
func (p *parser) routine(n name) bool {
	for _, r := range p.routines {
		schema, base := "", r
		if i := strings.LastIndexByte(r, '.'); i >= 0 {
			schema, base = r[:i], r[i+1:]
		}
		const quotes = "\"`"
		schema, base = strings.Trim(schema, quotes), strings.Trim(base, quotes)
		if n.isName() && !n.glued && n.is(base) && (schema == "" || n.schema == "" || strings.EqualFold(schema, n.schema)) {
			p.out.note(levelWrite, r)
			return true
		}
	}
	return p.stored(n, false)
}

// setConfig judges the arguments of set_config, which can do what SET does.
func (p *parser) setConfig() {
	s := p.scanner
	if s.scan().is("transaction_read_only") && s.scan().kind == tokComma {
		p.setReadOnly(s.scan())
	}
}

// effectful gives, by dialect, the built-in functions that do more than compute a value.
var effectful = [...]map[string]outcome{
	Postgres: table(map[outcome]string{
		// Before version 16 a read-only transaction does not stop the large object functions.
		{level: levelWrite}: `nextval setval
			lo_creat lo_create lo_from_bytea lo_import lo_put lo_truncate lo_truncate64 lo_unlink lowrite`,
		{level: levelPrimary}: `brin_desummarize_range brin_summarize_new_values brin_summarize_range
			gin_clean_pending_list pg_create_restore_point pg_current_wal_flush_lsn pg_current_wal_insert_lsn
			pg_current_wal_lsn pg_current_xact_id pg_import_system_collations pg_logical_emit_message pg_notify
			pg_switch_wal pg_walfile_name pg_walfile_name_offset txid_current`,
		{level: levelSession, lock: true}: `pg_advisory_lock pg_advisory_lock_shared
			pg_advisory_xact_lock pg_advisory_xact_lock_shared`,
		{level: levelSession}: `currval lastval lo_close lo_lseek lo_lseek64 lo_tell lo_tell64 loread
			pg_advisory_unlock pg_advisory_unlock_all pg_advisory_unlock_shared pg_export_snapshot
			pg_try_advisory_lock pg_try_advisory_lock_shared pg_try_advisory_xact_lock
			pg_try_advisory_xact_lock_shared set_config setseed`,
	}),
	MySQL: table(map[outcome]string{
		{level: levelWrite}:               `nextval setval`,
		{level: levelSession, lock: true}: `get_lock`,
		{level: levelSession}: `found_rows is_free_lock is_used_lock last_insert_id lastval release_all_locks
			release_lock row_count`,
	}),
	SQLite: table(map[outcome]string{
		{level: levelSession}: `changes last_insert_rowid total_changes`,
	}),
}
