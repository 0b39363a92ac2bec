// Package http records a request and sends none.
package http

import "github.com/rolint/rolint/integration/oracle/internal/probe"

type Response struct{}

func Head(url string) (*Response, error) { return new(Response), probe.Call() }
