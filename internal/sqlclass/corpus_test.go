package sqlclass

import (
	"encoding/json"
	"os"
	"path/filepath"
	"testing"
)

// A row is a statement with what a real engine did with it.
type row struct {
	Engine           string
	SQL              string
	Expect           string // report, quiet or either
	RefusedOnStandby bool   `json:"refused_on_standby"`
	Decidable        bool
	Refused          bool
	EndsTx           bool `json:"ends_tx"`
}

var engines = map[string]Dialect{"postgres": Postgres, "mariadb": MySQL, "sqlite": SQLite}

// knownMisses are writes in the corpus that are Unknown to the classifier.
var knownMisses = map[string]bool{
	`SELECT U&"\006eextval"('seq')`:                                               true,
	`SELECT ('seq'::regclass).nextval`:                                            true,
	`WITH a AS (SELECT * FROM users FOR UPDATE), b AS (SELECT * FROM a) SELECT 1`: true,
	`PREPARE q FROM 'CREATE TABLE t9 (id int)'`:                                   true,
}

// likeComments are writes that Any misses, because their lock looks like another engine's comment.
var likeComments = map[string]bool{
	`SELECT id # insert_count FROM users FOR UPDATE`: true,
	`SELECT id--id FROM users FOR UPDATE`:            true,
}

func corpus(t testing.TB) []row {
	t.Helper()
	files, _ := filepath.Glob("testdata/*.jsonl")
	var rows []row
	for _, file := range files {
		data, err := os.Open(file)
		if err != nil {
			t.Fatal(err)
		}
		defer data.Close()
		for dec := json.NewDecoder(data); dec.More(); {
			var r row
			if err := dec.Decode(&r); err != nil {
				t.Fatalf("%s: %v", file, err)
			}
			rows = append(rows, r)
		}
	}
	if len(rows) == 0 {
		t.Fatal("no statements in testdata")
	}
	return rows
}

func TestEnginesAgree(t *testing.T) {
	for _, r := range corpus(t) {
		v := Classifier{Dialect: engines[r.Engine]}.Classify(r.SQL)
		switch write := v.Effect == Write; {
		case knownMisses[r.SQL] && r.Expect == "report" && !write:
			if v.Effect == Read {
				t.Errorf("%s: took %q for a read", r.Engine, r.SQL)
			}
		case r.Expect == "report" && !write:
			t.Errorf("%s: missed %q", r.Engine, r.SQL)
		case r.Expect == "quiet" && write:
			t.Errorf("%s: false alarm (%s) on %q", r.Engine, v.What, r.SQL)
		case r.Expect == "quiet" && v.Effect == PrimaryOnly:
			t.Errorf("%s: a standby runs %q", r.Engine, r.SQL)
		case r.RefusedOnStandby && r.Decidable && !write && v.Effect != PrimaryOnly:
			t.Errorf("%s: a standby refuses %q", r.Engine, r.SQL)
		}
	}
}

// TestAnyDialect compares Any with all the engines that took a statement as valid.
func TestAnyDialect(t *testing.T) {
	expected := map[string]map[string]bool{}
	for _, r := range corpus(t) {
		if expected[r.SQL] == nil {
			expected[r.SQL] = map[string]bool{}
		}
		expected[r.SQL][r.Expect] = true
	}
	for text, expect := range expected {
		v := Classifier{}.Classify(text)
		switch write := v.Effect == Write; {
		case expect["report"] && !write && !knownMisses[text] && !likeComments[text]:
			t.Errorf("missed %q", text)
		case !expect["report"] && !expect["either"] && write:
			t.Errorf("false alarm (%s) on %q", v.What, text)
		}
	}
}
