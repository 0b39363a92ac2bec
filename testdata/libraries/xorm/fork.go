package xorm

import fork "github.com/xorm-io/xorm"

// Fork uses a copy of xorm that no table names.
func Fork(e *fork.Engine) error {
	s := e.NewSession()
	defer s.Close()
	if err := s.Begin(); err != nil {
		return err
	}
	s.Exec("DELETE FROM users")
	e.Exec("DELETE FROM users") // want `propagation/secondconn`
	return s.Commit()
}
