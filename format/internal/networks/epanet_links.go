package networks

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/hypercut/hypercut/format/internal/scan"
	"github.com/hypercut/hypercut/hypergraph"
)

// A linkKind is a kind of link, as far as kinds differ in when and which way water passes.
type linkKind uint8

const (
	pipe linkKind = iota
	checkValve
	pump
	pressureValve   // PRV and PSV, which shut against a reverse flow unless they are fixed open
	positionalValve // PCV, whose setting is how far it is open
	otherValve
)

// An operation holds what opens and closes the links. Any section may come first, so it is settled at the end.
type operation struct {
	links    []waterLink
	statuses []action // of [STATUS], in order
	actions  []action // of the controls and rules that are enabled
	// ruleStart is where the latest rule's actions start. Acting says that its conditions are over.
	ruleStart int
	acting    bool
}

type waterLink struct {
	kind    linkKind
	initial setting
	pattern *pattern // of a pump's speed
}

// A setting is fixed open or closed, or else has a value, such as a speed or a pressure.
type setting struct {
	open, closed bool
	value        float64
}

// An action gives a link a setting, or with last all those from link to last.
type action struct {
	link, last string
	setting
	line int
}

// passes says whether water can flow forward and backward through a link with this setting.
func (s setting) passes(kind linkKind) (forward, backward bool) {
	isOff := !s.open && s.value == 0 && (kind == pipe || kind == pump || kind == positionalValve)
	if s.closed || isOff {
		return false, false
	}
	return true, kind != checkValve && kind != pump && (kind != pressureValve || s.open)
}

func parseSetting(field []byte, line int) (s setting, err error) {
	s = setting{open: isKeyword(field, "open"), closed: isKeyword(field, "closed")}
	if !s.open && !s.closed {
		s.value, err = number(field, "a status that is not OPEN or CLOSED", line)
	}
	return s, err
}

func (f *epanetFile) addLink(fields [][]byte, kindName string, link waterLink, line int) (int32, error) {
	e, err := f.link(fields[0], fields[1], fields[2], line)
	f.setUnlessUsual(e, "kind", kindName, "pipe")
	f.links = push(f.links, link)
	return e, err
}

// readPipe reads "id from to length diameter roughness loss status", where the loss may be left out.
func (f *epanetFile) readPipe(fields [][]byte, line int) error {
	link := waterLink{kind: pipe, initial: setting{open: true}}
	for i := 6; i < min(len(fields), 8); i++ {
		switch {
		case isKeyword(fields[i], "cv"):
			link.kind = checkValve
		case isKeyword(fields[i], "closed"):
			link.initial = setting{closed: true}
		case !isKeyword(fields[i], "open") && (i == 7 || math.IsNaN(parseFloat(string(fields[i])))):
			f.Warn("line %d: a pipe's status is OPEN, CLOSED or CV, so %s is taken for OPEN", line, scan.Quote(fields[i]))
		}
	}
	e, err := f.addLink(fields, "pipe", link, line)
	for i, name := range []string{"length", "diameter"}[:min(2, len(fields)-3)] {
		f.set(e, name, fields[3+i])
	}
	return err
}

// readPump reads "id from to", and then pairs such as "SPEED 1.2".
func (f *epanetFile) readPump(fields [][]byte, line int) (err error) {
	link := waterLink{kind: pump, initial: setting{open: true}}
	for i := 3; i+1 < len(fields); i += 2 {
		switch {
		case isKeyword(fields[i], "spee"):
			link.initial, err = parseSetting(fields[i+1], line)
		case isKeyword(fields[i], "patt"):
			link.pattern = f.patternNamed(fields[i+1], line)
		}
		if err != nil {
			return err
		}
	}
	_, err = f.addLink(fields, "pump", link, line)
	return err
}

// readValve reads "id from to diameter type setting".
func (f *epanetFile) readValve(fields [][]byte, line int) error {
	link := waterLink{kind: otherValve}
	switch {
	case isKeyword(fields[4], "prv") || isKeyword(fields[4], "psv"):
		link.kind = pressureValve
	case isKeyword(fields[4], "pcv") && len(fields) > 5:
		link.kind, link.initial.value = positionalValve, parseFloat(string(fields[5]))
	}
	e, err := f.addLink(fields, "valve", link, line)
	f.set(e, "diameter", fields[3])
	return err
}

// readStatus reads "link setting" or "first last setting".
func (f *epanetFile) readStatus(fields [][]byte, line int) (err error) {
	status := action{link: string(fields[0]), line: line}
	if len(fields) > 2 {
		status.last = string(fields[1])
	}
	status.setting, err = parseSetting(fields[len(fields)-1], line)
	if isKeyword(fields[len(fields)-1], "active") { // which WNTR writes for a valve that keeps its setting
		return nil
	}
	f.statuses = append(f.statuses, status)
	return err
}

// readControl reads the likes of "LINK 12 OPEN IF NODE 23 BELOW 20".
func (f *epanetFile) readControl(fields [][]byte, line int) error {
	if isKeyword(fields[len(fields)-1], "disabled") {
		return nil
	}
	return f.addAction(fields[1], fields[2], line)
}

// readClause reads a line of a rule. An action is like "THEN PUMP 1 STATUS IS OPEN".
func (f *epanetFile) readClause(fields [][]byte, line int) error {
	word := fields[0]
	f.acting = isKeyword(word, "then") || isKeyword(word, "else") || f.acting && isKeyword(word, "and")
	switch {
	case isKeyword(word, "rule"):
		f.ruleStart = len(f.actions)
	case isKeyword(word, "disabled"):
		f.actions = f.actions[:f.ruleStart]
	case f.acting && len(fields) < 6:
		return scan.ErrorAt(line, "an action has the form \"THEN LINK id STATUS IS value\"")
	case f.acting:
		return f.addAction(fields[2], fields[5], line)
	}
	return nil
}

func (f *epanetFile) addAction(link, value []byte, line int) error {
	if isKeyword(value, "active") { // which opens nothing
		return nil
	}
	s, err := parseSetting(value, line)
	f.actions = append(f.actions, action{link: string(link), setting: s, line: line})
	return err
}

// leadingNumber reads the digits that an id starts with, as C's atol does.
func leadingNumber(id string) int {
	value, _ := strconv.Atoi(id[:len(id)-len(strings.TrimLeft(id, "0123456789"))])
	return value
}

// covers compares by number if both ends of the range start with one, and otherwise as text.
func (a *action) covers(id string) bool {
	if first, last := leadingNumber(a.link), leadingNumber(a.last); first > 0 && last > 0 {
		return first <= leadingNumber(id) && leadingNumber(id) <= last
	}
	return a.link <= id && id <= a.last
}

// linksOf returns the links that an action is for.
func (f *epanetFile) linksOf(a *action) (links []int32) {
	if a.last != "" {
		for e, id := range f.linkIDs {
			if a.covers(id) {
				links = append(links, int32(e))
			}
		}
		return links
	}
	e, known := f.findLink(a.link)
	if !known {
		f.Warn("line %d: there is no link %s to open or close", a.line, scan.Quote(a.link))
		return nil
	}
	return []int32{e}
}

// settleLinks lets water through a link in each way that any of its settings does.
func (f *epanetFile) settleLinks() error {
	for i := range f.statuses {
		if err := f.Ctx.Err(); err != nil {
			return err
		}
		status := &f.statuses[i]
		for _, e := range f.linksOf(status) {
			// A check valve has no status, and here a number does nothing to a pipe.
			if link := &f.links[e]; link.kind != checkValve && (link.kind != pipe || status.open || status.closed) {
				link.initial = status.setting
			}
		}
	}
	forward, backward := make([]bool, len(f.links)), make([]bool, len(f.links))
	for e, link := range f.links {
		forward[e], backward[e] = link.initial.passes(link.kind)
		if link.pattern != nil && link.pattern.factors != nil { // which overrides a pump's status
			forward[e] = slices.Max(link.pattern.factors) > 0
		}
	}
	for i := range f.actions {
		for _, e := range f.linksOf(&f.actions[i]) {
			opens, opensBack := f.actions[i].passes(f.links[e].kind)
			forward[e], backward[e] = forward[e] || opens, backward[e] || opensBack
		}
	}
	f.draft.Parts.Roles = make([]hypergraph.Role, 0, 2*len(f.links))
	for e, link := range f.links {
		f.setUnlessUsual(int32(e), "in_service", strconv.FormatBool(forward[e]), "true")
		if !forward[e] { // a closed link that is kept leads as it would at work
			_, backward[e] = setting{value: 1}.passes(link.kind)
		}
		f.lead(!backward[e])
	}
	return nil
}
