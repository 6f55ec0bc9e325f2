package page

import (
	"encoding/json"
	"fmt"
	"math/bits"
	"slices"

	"github.com/hypercut/hypercut"
	"github.com/hypercut/hypercut/hypergraph"
)

// Past these, no further cut is drawn, so that a long front on a large input is quick to write.
const (
	maxNames = 3_000_000
	maxWork  = 40_000_000
)

// pictures holds the drawings. Scenes and views refer to Nodes, Links and Groups by index.
type pictures struct {
	// Whole is the scene of every view that has none of its own.
	Whole  json.RawMessage   `json:"whole,omitempty"`
	Views  []json.RawMessage `json:"views,omitempty"`
	Nodes  []json.RawMessage `json:"nodes,omitempty"`
	Links  []json.RawMessage `json:"links,omitempty"`
	Groups []json.RawMessage `json:"groups,omitempty"`

	shortened bool
}

// A scene is a part of the network. Its first Drawn[0] nodes and Drawn[1] links
// are drawn, and the others are only listed.
type scene struct {
	Nodes []int32 `json:"nodes"`
	// A link is its entry (or -1), how many of its pins are folded away inside and
	// outside the side, and then its other pins as indices of Nodes.
	Links [][]int32 `json:"links"`
	Drawn [2]int    `json:"drawn"`
}

// A view is one cut of a scene. The scripts work out from Side which links cross.
type view struct {
	Point int    `json:"point"`
	Scene *scene `json:"scene,omitempty"`
	// Side has a bit for each of the scene's nodes.
	Side []byte `json:"side"`
	// Removed indexes the scene's links.
	Removed []int `json:"removed,omitempty"`
	// Groups starts with the RemovedGroups groups that are removed.
	Groups        []int32 `json:"groups,omitempty"`
	RemovedGroups int     `json:"removedGroups,omitempty"`
}

// A job is a request with its names looked up.
type job struct {
	request
	side, groups []int32
}

// draw returns as many of the requested pictures as fit in room bytes. It gives
// up detail before it gives up pictures.
func draw(net *network, requests []request, room int) (pictures, error) {
	jobs := lookUp(net, requests)
	if net.drawnWhole(len(jobs)) {
		a := newAlbum(net, room)
		if a.addWhole() {
			err := a.fill(jobs, 0)
			return a.pictures, err
		}
	}
	for level := min(max(bits.Len(uint(len(jobs)))-6, 0), coarsest); ; level++ {
		a := newAlbum(net, room)
		if err := a.fill(jobs, level); err != nil || !a.full || level == coarsest {
			return a.pictures, err
		}
	}
}

// lookUp resolves the names of all the cuts together, because each search reads every name of the input.
func lookUp(net *network, requests []request) []job {
	var jobs []job
	var sides, groups [][]string
	names := 0
	for _, r := range requests {
		if names += len(r.cut.Side) + len(r.cut.Edges); names > maxNames && len(jobs) > 0 {
			break
		}
		jobs, sides, groups = append(jobs, job{request: r}), append(sides, r.cut.Side), append(groups, listedGroups(r.cut))
	}
	for i, side := range findAll(net.Vertices(), sides) {
		jobs[i].side = side
	}
	if net.Groups() != nil {
		for i, found := range findAll(net.Groups().Names(), groups) {
			jobs[i].groups = found
		}
	}
	return jobs
}

func findAll(names hypergraph.Names, lists [][]string) [][]int32 {
	if len(lists) == 1 {
		if found := findInOrder(names, lists[0]); len(found) == len(lists[0]) {
			return [][]int32{found}
		}
	}
	all := names.Find(slices.Concat(lists...))
	found := make([][]int32, len(lists))
	for i, list := range lists {
		found[i], all = all[:len(list)], all[len(list):]
	}
	return found
}

// findInOrder spares a large side the hashing. It stops short if the list is not in input order.
func findInOrder(names hypergraph.Names, list []string) []int32 {
	found := make([]int32, 0, len(list))
	for i := 0; i < names.Len() && len(found) < len(list); i++ {
		if names.At(i) == list[len(found)] {
			found = append(found, int32(i))
		}
	}
	return found
}

// listedGroups returns as many of the cut's groups as a table may hold, the removed ones first.
func listedGroups(cut *hypercut.Cut) []string {
	if cut.Groups == nil {
		return nil
	}
	limit := detailAt(0).rows
	listed := slices.Clone(cut.Removed[:min(len(cut.Removed), limit)])
	removed := setOf(listed)
	for _, name := range cut.Groups {
		if len(listed) < limit && !removed[name] {
			listed = append(listed, name)
		}
	}
	return listed
}

// An album collects pictures until they would pass its room.
type album struct {
	pictures
	catalog *catalog
	room    int
	full    bool
}

func newAlbum(net *network, room int) *album {
	net.work = 0
	return &album{catalog: &catalog{net: net}, room: room}
}

// admit charges for a picture and its new catalog entries, and publishes the entries if all fits.
func (a *album) admit(picture json.RawMessage) bool {
	c := a.catalog
	if a.room -= len(picture) + 1; c.bytes() > a.room {
		a.full = true
		return false
	}
	a.Nodes, a.Links, a.Groups, a.shortened = c.nodes.entries, c.links.entries, c.groups.entries, c.shortened
	return true
}

// addWhole makes the whole network the shared scene, if that leaves half the room for its cuts.
func (a *album) addWhole() bool {
	net := a.catalog.net
	whole := scene{Nodes: []int32{}, Links: [][]int32{}, Drawn: [2]int{net.NumVertices(), net.NumEdges()}}
	for v := range int32(net.NumVertices()) {
		whole.Nodes = append(whole.Nodes, a.catalog.node(v))
	}
	for e := range int32(net.NumEdges()) {
		whole.Links = append(whole.Links, append([]int32{a.catalog.link(e), 0, 0}, net.pinsOf(e)...))
	}
	a.Whole = encode(whole)
	return len(a.Whole)+a.catalog.bytes() <= a.room/2 && a.admit(a.Whole)
}

func (a *album) fill(jobs []job, level int) error {
	net := a.catalog.net
	for i, j := range jobs {
		if net.work > maxWork {
			break
		}
		if err := net.choose(j.cut, j.side); err != nil {
			return err
		}
		limits := detailAt(level)
		if i == 0 {
			// The page opens on this cut.
			limits = detailAt(max(level-3, 0))
		}
		v, err := a.view(j, limits)
		if err != nil {
			return err
		}
		encoded := encode(v)
		if !a.admit(encoded) {
			break
		}
		a.Views = append(a.Views, encoded)
	}
	return nil
}

func (a *album) view(j job, limits detail) (view, error) {
	net := a.catalog.net
	v, removed := view{Point: j.point}, net.removal(j.cut)
	if a.Whole == nil {
		f := fold(a.catalog, limits, removed)
		v.Scene, v.Removed, v.Side = &f.scene, f.removedLinks, bitset(len(f.shown), func(i int) bool { return net.inSide[f.shown[i]] })
	} else {
		v.Side = bitset(net.NumVertices(), func(i int) bool { return net.inSide[i] })
		for _, e := range net.crossing {
			if removed(e) {
				v.Removed = append(v.Removed, int(e))
			}
		}
	}
	for i, g := range j.groups[:min(len(j.groups), limits.rows)] {
		if g < 0 {
			return v, fmt.Errorf("there is no group %q", shorten(listedGroups(j.cut)[i], nameRunes))
		}
		v.Groups = append(v.Groups, a.catalog.group(g))
	}
	v.RemovedGroups = min(len(j.cut.Removed), len(v.Groups))
	return v, nil
}

func bitset(n int, has func(int) bool) []byte {
	set := make([]byte, (n+7)/8)
	for i := range n {
		if has(i) {
			set[i/8] |= 1 << (i % 8)
		}
	}
	return set
}
