module example.com/rules

go 1.26.0

require github.com/rolint/rolint v0.0.0

replace github.com/rolint/rolint => ../../..
