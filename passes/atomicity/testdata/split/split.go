package split

import (
	"database/sql"
	"log"
)

type Store struct{ db *sql.DB }

func (s *Store) addOrder() (id int, err error) {
	err = s.db.QueryRow("INSERT INTO orders DEFAULT VALUES RETURNING id").Scan(&id)
	return id, err
}

func (s *Store) addLine(order int) error {
	_, err := s.db.Exec("INSERT INTO lines (order_id) VALUES ($1)", order)
	return err
}

func (s *Store) Place() error {
	id, err := s.addOrder()
	if err != nil {
		return err
	}
	return s.addLine(id) // want `s.addLine can fail after s.addOrder has written`
}

func (s *Store) Remove(id int) error {
	if _, err := s.db.Exec("DELETE FROM lines WHERE order_id = $1", id); err != nil {
		return err
	}
	_, err := s.db.Exec("DELETE FROM orders WHERE id = $1", id) // want `s.db.Exec can fail`
	return err
}

func (s *Store) Independent(a, b int) error {
	if err := s.addLine(a); err != nil {
		return err
	}
	return s.addLine(b)
}

func (s *Store) BestEffort() error {
	id, err := s.addOrder()
	if err != nil {
		return err
	}
	if err := s.addLine(id); err != nil {
		log.Print(err)
	}
	return nil
}

func (s *Store) CleansUp() error {
	id, err := s.addOrder()
	if err != nil {
		return err
	}
	if err := s.addLine(id); err != nil {
		s.db.Exec("DELETE FROM orders WHERE id = $1", id)
		return err
	}
	return nil
}
