// Package server starts throwaway database servers on loopback for tests.
//
// If a server is not installed the test is skipped, or fails when
// ROLINT_REQUIRE_SERVERS=1.
package server

import (
	"context"
	"database/sql"
	"fmt"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"sync/atomic"
	"testing"
	"time"
)

// A Server is one database server. It lasts as long as the test that made it.
type Server struct {
	dir     string  // scratch folder
	account account // who runs its programs
	port    string

	command   []string
	stopWith  os.Signal
	driver    string
	dsn       func(database string) string
	adminName string // a database that always exists

	process   *os.Process // nil while stopped
	exited    chan struct{}
	databases atomic.Int64
}

// newServer makes a scratch folder and chooses a port. The servers refuse to
// run as root, who therefore runs them as the given user.
func newServer(t testing.TB, user string) *Server {
	t.Helper()
	// Not t.TempDir: another user cannot enter that.
	dir, err := os.MkdirTemp("", "rolint-db-")
	check(t, err)
	s := &Server{dir: dir}
	t.Cleanup(func() {
		s.Stop(t)
		check(t, os.RemoveAll(dir))
	})
	s.account, err = handOver(dir, user)
	check(t, err)

	l, err := net.Listen("tcp", "127.0.0.1:0")
	check(t, err)
	defer l.Close()
	s.port = strconv.Itoa(l.Addr().(*net.TCPAddr).Port)
	return s
}

// Start starts a stopped server and waits until it answers.
func (s *Server) Start(t testing.TB) {
	t.Helper()
	logPath := filepath.Join(s.dir, "log")
	log, err := os.Create(logPath)
	check(t, err)
	defer log.Close()
	cmd := s.cmd(s.command...)
	cmd.Stdout, cmd.Stderr = log, log
	check(t, cmd.Start())
	exited := make(chan struct{})
	s.process, s.exited = cmd.Process, exited
	go func() {
		cmd.Wait()
		close(exited)
	}()

	admin := s.Open(t, s.driver, s.adminName)
	defer admin.Close()
	ctx, cancel := context.WithTimeout(context.Background(), 2*time.Minute)
	defer cancel()
	for err = admin.PingContext(ctx); err != nil; err = admin.PingContext(ctx) {
		select {
		case <-time.After(50 * time.Millisecond):
			continue
		case <-exited:
		case <-ctx.Done():
		}
		text, _ := os.ReadFile(logPath)
		t.Fatalf("%s did not start: %v\n%s", s.command[0], err, text)
	}
}

// Stop ends the server and its connections at once.
func (s *Server) Stop(t testing.TB) {
	if s.process == nil {
		return
	}
	s.process.Signal(s.stopWith)
	select {
	case <-s.exited:
	case <-time.After(time.Minute):
		t.Errorf("%s did not stop", s.command[0])
		s.process.Kill()
	}
	s.process = nil
}

// CreateDatabase makes an empty database and returns its name.
func (s *Server) CreateDatabase(t testing.TB) string {
	t.Helper()
	name := fmt.Sprintf("test%d", s.databases.Add(1))
	admin := s.Open(t, s.driver, s.adminName)
	defer admin.Close()
	_, err := admin.Exec("CREATE DATABASE " + name)
	check(t, err)
	return name
}

// DSN returns the data source name of a database.
func (s *Server) DSN(database string) string { return s.dsn(database) }

// Open returns a pool to a database, which is closed when the test ends.
func (s *Server) Open(t testing.TB, driver, database string) *sql.DB {
	t.Helper()
	pool, err := sql.Open(driver, s.dsn(database))
	check(t, err)
	t.Cleanup(func() { pool.Close() })
	return pool
}

func (s *Server) data() string { return filepath.Join(s.dir, "data") }

func (s *Server) cmd(argv ...string) *exec.Cmd {
	cmd := exec.Command(argv[0], argv[1:]...)
	cmd.Dir = s.dir
	cmd.SysProcAttr = s.account.attributes(s.stopWith)
	return cmd
}

func (s *Server) run(t testing.TB, argv ...string) {
	t.Helper()
	if out, err := s.cmd(argv...).CombinedOutput(); err != nil {
		t.Fatalf("%s: %v\n%s", argv[0], err, out)
	}
}

// find looks for a program in PATH, then in the folders that pattern matches.
func find(t testing.TB, program, pattern, debianPackage string) string {
	t.Helper()
	if path, err := exec.LookPath(program); err == nil {
		return path
	}
	if paths, _ := filepath.Glob(filepath.Join(pattern, program)); len(paths) > 0 {
		return slices.Max(paths)
	}
	msg := fmt.Sprintf("%s is not in PATH or %s: install the package %s", program, pattern, debianPackage)
	if os.Getenv("ROLINT_REQUIRE_SERVERS") == "1" {
		t.Fatal(msg)
	}
	t.Skip(msg)
	return ""
}

func check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
