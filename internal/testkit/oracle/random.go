package oracle

import (
	"math/rand/v2"
	"slices"
)

// A Shape says what a random instance has.
type Shape struct {
	MaxVertices, Costs                  int
	Groups, Overlap, Removal, Terminals bool
	SideLimit, Weights, Supplies        bool
	Directed, VerticesFail              bool
	// Carried gives each edge a group of its own that has the only capacity. It needs Groups and Removal.
	Carried bool
	// Sparse asks for a ring or a tree with a few more edges, which has chains, leaves and many small cuts.
	Sparse bool
	// Near32Bits draws costs, or sums of a few, that lie near 2^30 and 2^31, where a 32-bit number overflows.
	Near32Bits bool
}

// Random draws an instance. Many have dense blocks, so that the best side is not
// one vertex. Loops, parallel and spanning edges, isolated vertices, and zero,
// infinite and nearly overflowing costs all occur, the last also beside tiny ones.
func Random(random *rand.Rand, shape Shape) *Instance {
	in := &Instance{N: 2 + random.IntN(shape.MaxVertices-1), Removal: shape.Removal}
	if random.IntN(2) == 0 {
		in.N = shape.MaxVertices
	}
	if shape.Sparse {
		in.drawSparseEdges(random)
	} else {
		in.drawEdges(random)
	}
	if shape.Carried {
		in.Edges = in.Edges[:min(len(in.Edges), 14)]
	}
	items := len(in.Edges)
	if shape.Groups {
		items = 2 + random.IntN(7)
		for range in.Edges {
			groups := distinct(random, items, 1)
			if shape.Overlap {
				groups = distinct(random, items, 1+random.IntN(min(items, 3)))
			}
			in.Groups = append(in.Groups, groups)
		}
	}
	named := items
	for e := 0; shape.Carried && e < len(in.Edges); e++ {
		in.Groups[e] = append(in.Groups[e], int32(items))
		items++
	}
	links := items
	if in.VerticesFail = shape.VerticesFail; in.VerticesFail {
		items += in.N
	}
	in.drawCosts(random, shape.Costs, items)
	if shape.Near32Bits {
		in.moveCostsNear32Bits(random)
	}
	for item := 0; shape.Carried && item < items; item++ {
		if named <= item && item < links {
			in.Costs[1][item] = Inf
		} else {
			in.Costs[0][item] = Inf
		}
	}
	if in.VerticesFail && !shape.Groups && random.IntN(2) == 0 { // only they fail
		for _, column := range in.Costs {
			copy(column, slices.Repeat([]int64{Inf}, links))
		}
	}
	if shape.Directed {
		in.drawRoles(random)
	}
	if shape.Supplies {
		in.Supplies = distinct(random, in.N, 1+random.IntN(min(in.N, 3)))
	}
	if shape.Terminals {
		terminals := distinct(random, in.N, 2+random.IntN(min(in.N-1, 3)))
		split := 1 + random.IntN(len(terminals)-1)
		in.Sources, in.Sinks = terminals[:split], terminals[split:]
	}
	if shape.SideLimit {
		in.MaxSide = 1 + random.IntN(in.N/2+1)
	}
	if shape.SideLimit && shape.Weights {
		top := []int64{2, 5, 1e8}[random.IntN(3)]
		for range in.N {
			in.Weights = append(in.Weights, random.Int64N(top))
		}
		in.MaxSide = int(random.Int64N(in.Weigh(1<<in.N-1)*2/3 + 1))
	}
	return in
}

func (in *Instance) drawRoles(random *rand.Rand) {
	twoWay := random.IntN(4)
	for _, pins := range in.Edges {
		roles := make([]uint8, len(pins))
		for i := range roles {
			if roles[i] = uint8(1 + random.IntN(2)); i < 2 && random.IntN(16) > 0 {
				roles[i] = uint8(1 + i)
			}
			if random.IntN(4) < twoWay {
				roles[i] = Tail | Head
			}
		}
		in.Roles = append(in.Roles, roles)
	}
}

func distinct(random *rand.Rand, n, count int) []int32 {
	chosen := make([]int32, count)
	for i, v := range random.Perm(n)[:count] {
		chosen[i] = int32(v)
	}
	return chosen
}

func (in *Instance) drawEdges(random *rand.Rand) {
	rank := []int{2, 2, 3, 4, in.N}[random.IntN(5)]
	block := []int{in.N, (in.N + 1) / 2, (in.N + 2) / 3}[random.IntN(3)]
	names := distinct(random, in.N, in.N)
	for range 1 + in.N/2 + random.IntN(4*in.N) {
		first, size := 0, in.N
		if random.IntN(5) > 0 {
			first = random.IntN(in.N) / block * block
			size = min(block, in.N-first)
		}
		pins := distinct(random, size, min(size, 2+random.IntN(rank-1)))
		for i, v := range pins {
			pins[i] = names[first+int(v)]
		}
		switch random.IntN(40) {
		case 0:
			pins = pins[:random.IntN(2)]
		case 1:
			pins = distinct(random, in.N, in.N)
		case 2, 3:
			in.Edges = append(in.Edges, pins)
		}
		in.Edges = append(in.Edges, pins)
	}
}

func (in *Instance) drawSparseEdges(random *rand.Rand) {
	names, ring, wide := distinct(random, in.N, in.N), random.IntN(2) == 0, random.IntN(3) == 0
	for i, v := range names {
		switch {
		case ring:
			in.Edges = append(in.Edges, []int32{v, names[(i+1)%in.N]})
		case i > 0:
			in.Edges = append(in.Edges, []int32{names[random.IntN(i)], v})
		}
	}
	for range random.IntN(in.N) {
		pins := 2
		if wide {
			pins += random.IntN(3)
		}
		in.Edges = append(in.Edges, distinct(random, in.N, min(pins, in.N)))
	}
	random.Shuffle(len(in.Edges), func(i, j int) { in.Edges[i], in.Edges[j] = in.Edges[j], in.Edges[i] })
}

// moveCostsNear32Bits leaves the zero and infinite costs as they are.
func (in *Instance) moveCostsNear32Bits(random *rand.Rand) {
	for _, column := range in.Costs {
		boundary := int64(1) << (30 + random.IntN(2))
		// Either one cost, a cut of a few, or the whole column comes to about the boundary.
		typical := boundary / []int64{1, 1, 2, 3, int64(len(column))}[random.IntN(5)]
		for item, cost := range column {
			if cost != 0 && cost != Inf {
				column[item] = []int64{typical - 2, typical - 1, typical, typical + 1, typical - random.Int64N(typical/2), 1}[random.IntN(6)]
			}
		}
	}
}

func (in *Instance) drawCosts(random *rand.Rand, costs, items int) {
	opposed, oddities := random.IntN(2) == 0, random.IntN(3) == 0
	var top int64
	for cost := range costs {
		if cost != 1 || !opposed {
			top = []int64{1, 3, 20, 1000, 1e10, 4e18 / int64(items)}[random.IntN(6)]
		}
		column, mixed := make([]int64, items), random.IntN(3) == 0
		for item := range column {
			column[item] = 1 + random.Int64N(top)
			if mixed { // tiny costs among huge ones that nearly tie
				column[item] = min(top, random.Int64N(4)*(top/3)+1+random.Int64N(2))
			}
			if cost == 1 && opposed && in.Costs[0][item] != Inf {
				column[item] = top - in.Costs[0][item]
			}
			if odd := random.IntN(12); oddities && odd < 3 {
				column[item] = []int64{Inf, 0, 0}[odd]
			}
		}
		in.Costs = append(in.Costs, column)
	}
}
