// Bench times whole hypercut processes, in turn with other solvers, checks that
// the answers agree, and prints Markdown tables. docs/performance.md has the method.
package main

import (
	"context"
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

// A bench is the flags of one run, and its scratch folder.
type bench struct {
	hypercut, casesDir, only, scratch    string
	heicut, viecut, viecutParallel, milp string
	graphsDir, release                   string
	highs, gridsDir                      string
	igraph, haoOrlin                     string
	runs, threads                        int
	largest                              float64
	limit                                time.Duration
}

type suite struct {
	name string
	run  func(*bench, context.Context) error
}

var suites = []suite{
	{"cases", (*bench).timeCases},
	{"kinds", (*bench).timeKinds},
	{"release", (*bench).againstRelease},
	{"heicut", (*bench).againstHeiCut},
	{"viecut", (*bench).againstVieCut},
	{"milp", (*bench).againstIntegerPrograms},
	{"self", (*bench).againstItself},
	{"stress", (*bench).timeStress},
	{"scale", (*bench).timeScaling},
	{"threads", (*bench).timeThreads},
	{"impact", (*bench).timeImpact},
	{"bisections", (*bench).timeBisections},
	{"flows", (*bench).againstFlows},
	{"fronts", (*bench).timeFronts},
	{"python", (*bench).againstNetworkX},
	{"proofs", (*bench).timeProofs},
	{"pages", (*bench).timePages},
	{"failures", (*bench).timeFailures},
	{"stops", (*bench).timeStops},
	{"lists", (*bench).timeLists},
	{"cacti", (*bench).againstCacti},
	{"long-lists", (*bench).timeLongLists},
	{"readers", (*bench).timeReaders},
	{"unserved", (*bench).timeUnserved},
	{"what-if", (*bench).timeWhatIf},
	{"grids", (*bench).timeGrids},
	{"heuristics", (*bench).timeHeuristics},
	{"shards", (*bench).timeShards},
}

func main() {
	log.SetFlags(0)
	var b bench
	flag.StringVar(&b.hypercut, "hypercut", "", "the binary to time (default: build ./cmd/hypercut)")
	flag.StringVar(&b.release, "release", "", "an earlier hypercut binary to compare with")
	flag.StringVar(&b.casesDir, "cases", "", "a folder with cases.json and its instances (default: generated instances)")
	flag.StringVar(&b.only, "only", "", "a regular expression that the names of cases must match")
	flag.StringVar(&b.graphsDir, "graphs", "", "a folder of METIS files to bisect")
	flag.StringVar(&b.heicut, "heicut", "", "HeiCut's kernelizer")
	flag.StringVar(&b.viecut, "viecut", "", "VieCut's mincut")
	flag.StringVar(&b.viecutParallel, "viecut-parallel", "", "VieCut's mincut_parallel")
	flag.StringVar(&b.igraph, "igraph", "", "a program that prints igraph's vertex connectivity of a CSV file as `value N`")
	flag.StringVar(&b.haoOrlin, "hao-orlin", "", "a program that prints LEMON's directed minimum cut of a CSV file as `value N`")
	flag.StringVar(&b.milp, "milp", "", "milp.py, which runs HiGHS and CBC on the cases")
	flag.StringVar(&b.highs, "highs", "", "HiGHS's own command")
	flag.StringVar(&b.gridsDir, "grids", "", "a folder of MATPOWER cases")
	flag.IntVar(&b.runs, "runs", 11, "runs of each command; slow ones run less often")
	flag.IntVar(&b.threads, "threads", 2, "the thread count to compare with one")
	flag.Float64Var(&b.largest, "largest", 1e7, "the most pins in the scale suite")
	flag.DurationVar(&b.limit, "limit", time.Minute, "the time after which a peer is stopped")
	chosen := flag.String("suites", "cases,heicut,viecut,milp,self,stress,scale,threads", "the suites to run; shards takes several minutes more")
	family := flag.String("write", "", "write this generated instance to the file named next, and exit")
	flag.Parse()

	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	var err error
	if *family != "" {
		err = writeInstance(ctx, *family, flag.Arg(0))
	} else {
		err = b.run(ctx, strings.Split(*chosen, ","))
	}
	if stop(); err != nil {
		log.Fatal("bench: ", err)
	}
}

func (b *bench) run(ctx context.Context, names []string) (err error) {
	if b.scratch, err = os.MkdirTemp("", "hypercut-bench"); err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(b.scratch) }()
	if b.hypercut == "" {
		b.hypercut = filepath.Join(b.scratch, "hypercut")
		if err := runQuietly(ctx, "go", "build", "-o", b.hypercut, "github.com/hypercut/hypercut/cmd/hypercut"); err != nil {
			return err
		}
	}
	for _, name := range names {
		i := slices.IndexFunc(suites, func(s suite) bool { return s.name == name })
		if i < 0 {
			return fmt.Errorf("unknown suite %q", name)
		}
		if err := suites[i].run(b, ctx); err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
	}
	return nil
}

func runQuietly(ctx context.Context, program string, args ...string) error {
	if out, err := exec.CommandContext(ctx, program, args...).CombinedOutput(); err != nil {
		return fmt.Errorf("%s %s: %w: %s", program, strings.Join(args, " "), err, out)
	}
	return nil
}
