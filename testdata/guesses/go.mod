module example.com/guesses

go 1.26.0

require (
	example.org/lib v1.0.0
	example.org/orm v1.0.0
	example.org/repo v1.0.0
	github.com/acme/sqlx v1.0.0
	github.com/pressly/goose v1.0.0
)
