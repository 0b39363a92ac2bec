// Package smtp records a mail and sends none.
package smtp

import "github.com/rolint/rolint/integration/oracle/internal/probe"

type Auth interface{}

func SendMail(addr string, auth Auth, from string, to []string, msg []byte) error {
	return probe.Call()
}
