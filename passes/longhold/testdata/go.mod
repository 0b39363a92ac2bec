module example.com/rules

go 1.26.0

require golang.org/x/crypto v0.61.0
