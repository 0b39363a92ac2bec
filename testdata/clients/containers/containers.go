// Package containers reaches its slow code only through values that a library keeps.
package containers

import (
	"sync"
	"time"

	"go.uber.org/dig"
	"go.uber.org/fx"

	"example.com/clients/hold"
)

type (
	Mailer interface{ Send() }
	// Printer has the same method, and the container must not confuse the two.
	Printer interface{ Send() }

	remote  struct{}
	local   struct{}
	printer struct{}
)

func (*remote) Send() { time.Sleep(time.Second) }
func (*local) Send()  {}
func (printer) Send() {}

func newRemote() *remote  { return &remote{} }
func newLocal() Mailer    { return &local{} }
func newPrinter() Printer { return printer{} }

type Params struct {
	fx.In
	Mailer  Mailer
	Printer Printer
}

type Shop struct {
	mailer  Mailer
	printer Printer
}

func newShop(p Params) *Shop { return &Shop{p.Mailer, p.Printer} }

func (s *Shop) Pay() {
	hold.Tx(func() {
		s.printer.Send()
		s.mailer.Send() // want `longhold/slow`
	})
}

func Fx(offline bool) fx.Option {
	mailer := fx.Provide(fx.Annotate(newRemote, fx.As(new(Mailer))))
	if offline {
		mailer = fx.Provide(newLocal)
	}
	return fx.Options(mailer, fx.Provide(newPrinter, newShop))
}

type (
	Pager interface{ Send() }
	Desk  struct{ pager Pager }
)

func (d *Desk) Close() {
	hold.Tx(func() {
		d.pager.Send() // want `longhold/slow`
	})
}

func Dig(c *dig.Container) {
	c.Provide(newRemote, dig.As(new(Pager)))
	c.Provide(func(p Pager) *Desk { return &Desk{p} })
}

var jobs, counters sync.Map

func Jobs(name string) {
	jobs.Store("nap", (&remote{}).Send)
	counters.Store("none", func() {})
	hold.Tx(func() {
		count, _ := counters.Load(name)
		count.(func())()
		job, _ := jobs.Load(name)
		job.(func())() // want `longhold/slow`
	})
}
