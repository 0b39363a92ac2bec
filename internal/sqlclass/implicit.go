package sqlclass

// commitsOnMySQL names a statement before which MySQL and MariaDB commit the open transaction.
func (s phrase) commitsOnMySQL() string {
	verb := s.verb()
	switch {
	case s.starts("create|drop") && s.isTemporary(), s.starts("drop prepare"), s.starts("begin not"):
		return ""
	case s.starts("create|alter|drop|rename"):
		if object := s.object(); object.starts("table|index|view|database|schema|user|trigger|function|procedure|event|sequence") {
			return verb + " " + object.verb()
		}
		return verb
	case s.starts("truncate|grant|revoke|flush|install|uninstall|begin"):
		return verb
	case s.starts("analyze|check|optimize|repair|lock") && s.from(1).trim("local", "no_write_to_binlog").starts("table|tables"):
		return verb + " TABLE"
	case s.starts("start transaction"), s.starts("set password"):
		return verb + " " + s.from(1).verb()
	}
	return ""
}

// refusedByPostgres names a statement that cannot run inside a transaction block (SQLSTATE 25001).
func (s phrase) refusedByPostgres() string {
	verb, object := s.verb(), s.object()
	switch {
	case s.starts("vacuum"), s.starts("cluster") && len(s.from(1).trim("verbose")) == 0:
		return verb
	case s.starts("create|drop") && object.starts("index concurrently"):
		return verb + " INDEX CONCURRENTLY"
	case s.starts("reindex") && s.has("concurrently"):
		return "REINDEX CONCURRENTLY"
	case s.starts("alter table") && s.has("detach partition") && s.has("concurrently"):
		return "DETACH PARTITION CONCURRENTLY"
	case s.starts("alter database") && s.has("set tablespace"):
		return "ALTER DATABASE SET TABLESPACE"
	case s.starts("create|drop database|tablespace"), s.starts("reindex database|system|schema"),
		s.starts("alter system"), s.starts("discard all"), s.starts("commit|rollback prepared"):
		return verb + " " + s.from(1).verb()
	}
	return ""
}
