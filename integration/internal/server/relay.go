package server

import (
	"database/sql"
	"net"
	"strings"
	"sync"
	"testing"
)

// A Relay stands between a server and its clients, as a network that can fall silent.
type Relay struct {
	server *Server
	addr   string
	frozen sync.RWMutex // locked while nothing passes
}

// Addr returns the server's host and port.
func (s *Server) Addr() string { return "127.0.0.1:" + s.port }

// NewRelay starts a relay to s on loopback, which lasts as long as the test.
func (s *Server) NewRelay(t testing.TB) *Relay {
	t.Helper()
	l, err := net.Listen("tcp", "127.0.0.1:0")
	check(t, err)
	t.Cleanup(func() { l.Close() })
	r := &Relay{server: s, addr: l.Addr().String()}
	go func() {
		for {
			client, err := l.Accept()
			if err != nil {
				return
			}
			server, err := net.Dial("tcp", s.Addr())
			if err != nil {
				client.Close()
				continue
			}
			go r.pass(client, server)
			go r.pass(server, client)
		}
	}()
	return r
}

func (r *Relay) pass(to, from net.Conn) {
	defer to.Close()
	buf := make([]byte, 1<<14)
	for {
		n, err := from.Read(buf)
		if err != nil {
			return
		}
		r.frozen.RLock()
		to.Write(buf[:n]) // a failure ends the other direction, which closes from
		r.frozen.RUnlock()
	}
}

// Freeze holds back all traffic until thaw is called, which may be more than once.
func (r *Relay) Freeze() (thaw func()) {
	r.frozen.Lock()
	return sync.OnceFunc(r.frozen.Unlock)
}

// Open is like [Server.Open], through the relay.
func (r *Relay) Open(t testing.TB, driver, database string) *sql.DB {
	t.Helper()
	pool, err := sql.Open(driver, strings.Replace(r.server.dsn(database), r.server.Addr(), r.addr, 1))
	check(t, err)
	t.Cleanup(func() { pool.Close() })
	return pool
}
