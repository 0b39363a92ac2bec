package wait

import (
	"database/sql"
	"net/http"
	"net/smtp"
	"os/exec"
	"sync"
)

func mail() { smtp.SendMail("localhost:25", nil, "", nil, nil) }

func announce() {
	http.Get("http://localhost")
	var wg sync.WaitGroup
	wg.Go(mail)
	wg.Wait()
}

// The request is longhold/slow's to report, and does not hide the mail.
func BesideSlowWork(db *sql.DB) {
	tx, _ := db.Begin()
	defer tx.Rollback()
	announce() // want `waits for a goroutine that sends mail`
}

func mailSomehow(now bool) {
	if now {
		mail()
		return
	}
	var wg sync.WaitGroup
	wg.Go(mail)
	wg.Wait()
}

func convert() error {
	cmd := exec.Command("convert")
	cmd.Start()
	done := make(chan error)
	go func() { done <- cmd.Wait() }()
	return <-done
}

// Each of these is one piece of slow work, which longhold/slow reports.
func SlowEitherWay(db *sql.DB, now bool) {
	tx, _ := db.Begin()
	defer tx.Rollback()
	mailSomehow(now)
	convert()
}

// The wait stands below the start, but no path has both.
func OtherBranch(db *sql.DB, wg *sync.WaitGroup, start bool) {
	tx, _ := db.Begin()
	defer tx.Rollback()
	if start {
		wg.Go(mail)
	} else {
		wg.Wait()
	}
}

func StartedInLoop(db *sql.DB, n int) {
	tx, _ := db.Begin()
	defer tx.Rollback()
	var wg sync.WaitGroup
	for i := 0; i < n; i++ {
		wg.Go(mail)
	}
	wg.Wait() // want `waits for a goroutine that sends mail`
}

// A turn waits for the goroutine of an earlier transaction, and not for its own.
func WaitComesFirst(db *sql.DB, n int) {
	var wg sync.WaitGroup
	for i := 0; i < n; i++ {
		tx, _ := db.Begin()
		wg.Wait()
		wg.Go(mail)
		tx.Rollback()
	}
}

func mailLater()    { go mail() }
func notifyLater()  { mailLater() }
func announceSoon() { notifyLater() }

// The receive has nothing to do with a goroutine that starts so far away.
func FarReceive(db *sql.DB, ids chan int) {
	tx, _ := db.Begin()
	defer tx.Rollback()
	announceSoon()
	<-ids
}

// The worker goes on after it has said that it is ready.
func Worker(db *sql.DB, jobs chan int) {
	tx, _ := db.Begin()
	defer tx.Rollback()
	ready := make(chan bool)
	go func() {
		ready <- true
		for range jobs {
			mail()
		}
	}()
	<-ready
}

func startMail(wg *sync.WaitGroup) { wg.Go(mail) }

// That it is the same WaitGroup is not followed.
func WaitInCaller(db *sql.DB) {
	tx, _ := db.Begin()
	defer tx.Rollback()
	var wg sync.WaitGroup
	startMail(&wg)
	wg.Wait() // want `\(callers-wait\).*possible\]`
}
