package runtime

import (
	"context"
	"errors"
	"fmt"
	"testing"

	"github.com/XSAM/otelsql"
	"github.com/rolint/rolint/integration/internal/txtest"
	"github.com/rolint/rolint/tx"
	"go.opentelemetry.io/otel/codes"
	"go.opentelemetry.io/otel/sdk/trace"
	"go.opentelemetry.io/otel/sdk/trace/tracetest"
)

// checkTracing checks that under otelsql, only the program's own failures are
// recorded as errors.
func checkTracing(t *testing.T, driver string, e txtest.Engine) {
	spans := tracetest.NewSpanRecorder()
	pool, err := otelsql.Open(driver, e.Create(t).DSN, otelsql.WithTracerProvider(trace.NewTracerProvider(trace.WithSpanProcessor(spans))))
	must(t, err)
	defer pool.Close()
	execute(t, pool, "CREATE TABLE items (id integer PRIMARY KEY)")
	db := tx.New(pool)
	insert := func(ctx context.Context) error {
		_, err := db.ExecContext(ctx, "INSERT INTO items VALUES (1)")
		return err
	}
	read := func(ctx context.Context) error { return db.QueryRowContext(ctx, "SELECT 1").Scan(new(int)) }

	must(t, db.Run(t.Context(), func(ctx context.Context) error {
		must(t, insert(ctx))
		must(t, db.QueryRowContext(ctx, "INSERT INTO items VALUES (2) RETURNING id").Scan(new(int)))
		must(t, db.ReadOnly(ctx, read))
		if db.Run(ctx, insert, tx.Nested) == nil {
			t.Error("a duplicate key was accepted")
		}
		return read(ctx)
	}))
	must(t, db.ReadOnly(t.Context(), read))
	db.Run(t.Context(), func(context.Context) error { return errors.New("changed my mind") })

	var failures []string
	for _, span := range spans.Ended() {
		if span.Status().Code == codes.Error {
			failures = append(failures, fmt.Sprint(span.Name(), span.Attributes()))
		}
	}
	if len(failures) != 1 {
		t.Errorf("got the error spans %q, want that of the duplicate key alone", failures)
	}
}
