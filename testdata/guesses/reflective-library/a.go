// The dependency is read, but builds its statements by reflection.
package a // reported only with the guess

import "example.org/orm"

func Pay(s *orm.Session) {
	defer s.Rollback()
	s.Commit()
}
