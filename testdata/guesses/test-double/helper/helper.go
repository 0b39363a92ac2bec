package helper

import (
	"testing"
	"time"

	"example.com/guesses/test-double"
)

type slow struct{}

func (slow) Tick() { time.Sleep(time.Second) }

func New(t *testing.T) *a.Service { return &a.Service{Clock: slow{}} }
