package twophase

import (
	"math"

	"github.com/hypercut/hypercut/internal/crew"
)

// A Budget limits what the strip of one band may take.
type Budget struct {
	// Work counts arcs and labels looked at.
	Work int64
	// Bytes counts what is allocated, not all of which is kept.
	Bytes int64
}

const unlimited = math.MaxInt64

// What a label and a part take, with their entries in a ledger and in a map.
const labelBytes, partBytes = 48, 128

// What a part and a link are charged, in looks at an arc. These are estimates.
const partWork, linkWork = 16, 8

// A meter counts the work of one task, which ends when it has spent its budget or the run stops.
type meter struct {
	crew           crew.Crew
	work, nextLook int64
	budget         Budget
	spent          bool
}

func newMeter(c crew.Crew) *meter { return &meter{crew: c, budget: Budget{unlimited, unlimited}} }

// spend adds work, and reports whether to go on.
func (m *meter) spend(work int) bool {
	m.work += int64(work)
	if m.work >= m.nextLook {
		m.nextLook = m.work + crew.Stride
		m.spent = m.spent || m.work > m.budget.Work || m.crew.Stopped()
	}
	return !m.spent
}

// hold takes memory for some things from the budget.
func (m *meter) hold(count int, bytesEach int64) {
	m.budget.Bytes -= int64(count) * bytesEach
	m.spent = m.spent || m.budget.Bytes < 0
}
