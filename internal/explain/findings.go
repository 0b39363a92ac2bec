package explain

import (
	"slices"

	"github.com/rolint/rolint/internal/report"
	"github.com/rolint/rolint/internal/trace"
)

// This file says what the rules made of the line.

// findings returns those that stand at the line, or whose chains pass it.
func (a *answer) findings(holding []visit) (list []report.Finding) {
	beyond, starts := a.placesBeyond(), map[report.Pos]bool{}
	for _, v := range holding {
		starts[v.start.Pos()] = true
	}
	for _, tx := range a.Transactions() { // in a wrapper, the holds start at its callers
		isHolding := func(s trace.Scope) bool {
			return slices.ContainsFunc(holding, func(v visit) bool { return v.start == s.Hold.Place.Key() })
		}
		starts[tx.Start.Pos()] = starts[tx.Start.Pos()] || slices.ContainsFunc(tx.Scopes, isHolding)
	}
	isOnLine := func(s report.Step) bool { return a.isLine(s.Pos) }
	for _, f := range a.result.Findings {
		passes := func(c report.Cause) bool {
			// A chain leaves out the steps between its start and the finding, which are a wrapper's.
			leftOut := len(c.Chain) > 0 && starts[c.Chain[0].Pos] && beyond[f.Pos]
			return leftOut || slices.ContainsFunc(c.Chain, isOnLine)
		}
		if a.isLine(f.Pos) || slices.ContainsFunc(f.Causes, passes) {
			list = append(list, f)
		}
	}
	return list
}

// placesBeyond has the calls and events of all that the line leads to while something is held.
func (a *answer) placesBeyond() map[report.Pos]bool {
	var queue []*trace.Activation
	for _, target := range a.targets {
		for _, v := range a.visits[target.Func] {
			for _, c := range v.act.Calls {
				if c.Site == target.Site && v.holds(c.Open) {
					queue = append(queue, c.To)
				}
			}
		}
	}
	places, seen := map[report.Pos]bool{}, map[*trace.Activation]bool{}
	for ; len(queue) > 0; queue = queue[1:] {
		act := queue[0]
		if seen[act] {
			continue
		}
		seen[act] = true
		for _, e := range act.Events {
			places[e.Pos()] = true
		}
		for _, c := range act.Calls {
			places[c.Pos()] = true
			queue = append(queue, c.To)
		}
	}
	return places
}

// printFindings lists the findings that concern the line, or else whatever may be keeping one back.
func (a *answer) printFindings(holding []visit) {
	findings := a.findings(holding)
	if len(findings) == 0 && len(holding) == 0 {
		return
	}
	a.paragraph()
	if len(findings) == 0 {
		a.say(0, "No finding stands at this line or passes through it.")
		a.printSilencers(holding)
		return
	}
	a.say(0, "Findings that stand at this line or pass through it:")
	shown, more := some(a, findings)
	for _, f := range shown {
		a.step(f.Pos, "%s (%s)", f.Message, f.Rule)
	}
	a.sayMore(1, more)
}

// printSilencers names what would keep a finding on one of the chains from being reported.
func (a *answer) printSilencers(holding []visit) {
	var notes []report.Note
	for _, v := range holding {
		var places []trace.Place
		for _, c := range v.hit.Calls {
			places = append(places, c.Place)
		}
		places = append(places, a.targets[0])
		for _, place := range places {
			notes = appendNew(notes, a.silencersAt(place)...)
		}
		blamed := places[v.blamed()]
		if a.Config.Excluded(blamed.Pos().File) || blamed.Func.Generated() {
			notes = appendNew(notes, report.Note{Pos: blamed.Pos(), Text: "a finding would stand here, in a file that is excluded or generated"})
		}
	}
	shown, more := some(a, notes)
	for _, n := range shown {
		a.step(n.Pos, "%s", n.Text)
	}
	a.sayMore(1, more)
}

func (a *answer) silencersAt(place trace.Place) (notes []report.Note) {
	pkg, pos := place.Func.Package, place.Pos()
	for _, ignore := range pkg.Ignores {
		at := pkg.Position(ignore.Pos)
		if at.File == pos.File && (span{int(ignore.From), int(ignore.To)}).has(pos.Line) {
			notes = append(notes, report.Note{Pos: at, Text: "an ignore directive covers a step of the chain"})
		}
	}
	return notes
}
