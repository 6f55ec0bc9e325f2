package algorithm

import (
	"math"
	"math/big"
)

// logSuccess returns the natural logarithm of the least chance that one trial
// finds a cut, when one is within the budget. It is a logarithm because the
// chance for PTAS can be too small for a float. Only PTAS uses epsilon.
func (inst *Instance) logSuccess(algorithm Algorithm, epsilon float64) float64 {
	n, k := float64(inst.Vertices()), float64(inst.start.k)
	switch {
	case n <= 2, algorithm == PTAS && n <= 8*k:
		return 0
	case algorithm == Single:
		return -math.Log(n * (n - 1) / 2)
	case algorithm == QPT:
		return -2 * k * math.Log(n)
	}
	// A branching step needs more than 8k vertices, and an edge that holds a 2k-th of them.
	// So the paper's count of 8k log n applies from when 2k*rank vertices are left.
	logSuccess := -4 * k * math.Log(n)
	if first := min(n, 2*k*float64(inst.rank)); first > 8*k {
		logSuccess += 8 * k * math.Log2(first) * math.Log(epsilon/((k+1)*(1+epsilon)))
	}
	return logSuccess
}

// A Plan is how often a run repeats.
type Plan struct {
	// Vertices and Hedges are the n and m of the theorems.
	Vertices, Hedges int
	// Trials is how many a probe gets. It stops short of the theorem's number at 2^64 - 1.
	Trials uint64
	// Log10Needed is the decimal logarithm of the theorem's number, if a failure probability was asked for.
	Log10Needed float64
	// Probes bounds the number of probes whose failure could spoil the answer.
	Probes float64
	// Guesses bounds the number of problems that interdiction solves, each with up to Probes probes.
	Guesses float64

	logSuccess float64
}

// logMissRate returns ln(-ln(1-p)), where p is a trial's chance of success.
func (p *Plan) logMissRate() float64 {
	if p.logSuccess < -40 {
		return p.logSuccess
	}
	return math.Log(-math.Log1p(-math.Exp(p.logSuccess)))
}

// aim sets the trials so that each probe gets an equal share of the failure probability.
func (p *Plan) aim(failure float64) {
	logNeeded := max(0, math.Log(math.Log(p.Probes)-math.Log(failure))-p.logMissRate())
	p.Log10Needed, p.Trials = logNeeded/math.Ln10, math.MaxUint64
	if needed := math.Ceil(math.Exp(logNeeded)); needed < math.MaxUint64 {
		p.Trials = uint64(needed)
	}
}

// failure bounds the chance that some probe misses a cut in the given number of
// trials. Probes draw independent numbers. It is never 0, which stands for a proof.
func (p *Plan) failure(trials uint64) float64 {
	if trials == 0 {
		return 1
	}
	miss := math.Exp(-float64(trials) * math.Exp(p.logMissRate()))
	return max(-math.Expm1(p.Probes*math.Log1p(-miss)), math.SmallestNonzeroFloat64)
}

// A factor is an exact ratio of at least 1.
type factor struct{ ratio *big.Rat }

func onePlus(epsilon *big.Rat) factor {
	f := factor{big.NewRat(1, 1)}
	if epsilon != nil {
		f.ratio.Add(f.ratio, epsilon)
	}
	return f
}

func (f factor) epsilon() *big.Rat { return new(big.Rat).Sub(f.ratio, big.NewRat(1, 1)) }

// root returns the square root, rounded down by a tiny part of its excess over 1.
func (f factor) root() factor {
	denominator := new(big.Int).Lsh(f.ratio.Denom(), 40)
	square := new(big.Int).Mul(f.ratio.Num(), f.ratio.Denom())
	return factor{new(big.Rat).SetFrac(square.Sqrt(square.Lsh(square, 80)), denominator)}
}

// times returns floor(f*x), or Inf if that is too large.
func (f factor) times(x int64) int64 {
	product := big.NewInt(x)
	product.Quo(product.Mul(product, f.ratio.Num()), f.ratio.Denom())
	if product.IsInt64() {
		return product.Int64()
	}
	return Inf
}

// reaching returns the least y for which f*y >= x.
func (f factor) reaching(x *big.Int) *big.Int {
	y := new(big.Int).Neg(x) // Div rounds down
	return y.Neg(y.Div(y.Mul(y, f.ratio.Denom()), f.ratio.Num()))
}
