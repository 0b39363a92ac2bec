package program

import (
	"regexp"
	"slices"
	"strings"

	"github.com/rolint/rolint/internal/guess"
	"github.com/rolint/rolint/internal/model"
)

// ReplicaByName is the guess behind [Slot.ReplicaGuessed].
var ReplicaByName = guess.New("replica-by-name", guess.Causes,
	"A field or variable with replica, slave, standby, reader, read or ro as a word of its name is a replica, if a pool of the same type with no such name is declared beside it.")

var (
	replicaWords = []string{"replica", "replicas", "slave", "standby", "reader", "read", "readonly", "ro"}
	// A name such as readWriteDB has one of these as well.
	primaryWords = []string{"primary", "master", "write", "writer", "rw"}
	// word matches a word of a name in camel case. The capitals of "RODb" give the last to the next word.
	word = regexp.MustCompile(`[A-Z]?[a-z]+|[A-Z]{2}`)
)

// findReplicas marks the pools that are named as replicas beside a primary.
func (p *Program) findReplicas() {
	if !ReplicaByName.On() {
		return
	}
	type place struct {
		owner string
		typ   *Type
	}
	placeOf := func(slot *Slot) place {
		owner, _ := model.Split(slot.Name)
		return place{owner, slot.Type}
	}
	var named []*Slot
	hasPrimary := map[place]bool{}
	for _, slot := range p.Slots {
		isOwn := slot.Package != nil || slot.Owner != nil && slot.Owner.Package != nil
		switch {
		case !isOwn || !slot.Type.RunsSQL() || slot.Type.IsTx():
		case namedAsReplica(slot.Short()):
			named = append(named, slot)
		default:
			hasPrimary[placeOf(slot)] = true
		}
	}
	for _, slot := range named {
		if !slot.Replica && hasPrimary[placeOf(slot)] {
			slot.Replica, slot.ReplicaGuessed = true, true
		}
	}
}

func namedAsReplica(name string) bool {
	words := word.FindAllString(name, -1)
	hasOneOf := func(list []string) bool {
		return slices.ContainsFunc(words, func(w string) bool { return slices.Contains(list, strings.ToLower(w)) })
	}
	return hasOneOf(replicaWords) && !hasOneOf(primaryWords)
}
